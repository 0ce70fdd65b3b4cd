mod angles;
mod exact;
mod known;
mod laws;
mod points;

use crate::{Engine, Options, Projection};

/// Options for a box such as "-1 1, 0 pi", in the first variables of x, y, z and w.
pub fn boxed(ranges: &str) -> Options {
    let range =
        |text: &str| text.trim().split_once(' ').map(|(a, b)| [a.into(), b.into()]).unwrap();
    let bounds: Vec<[String; 2]> = ranges.split(',').map(range).collect();
    let variables = ["x", "y", "z", "w"][..bounds.len()].iter().map(|&name| name.into()).collect();
    Options { variables: Some(variables), bounds: Some(bounds), ..Options::default() }
}

/// The same curve, written so that it cannot be eliminated.
fn by_intervals(system: &str) -> String {
    format!("0 pi + {system}")
}

fn project(system: &str, options: &Options) -> Projection {
    Engine::new().project(&[system], options).unwrap()
}
