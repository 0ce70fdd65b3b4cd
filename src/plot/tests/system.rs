//! Systems drawn in space.

use crate::draw::{Figure, View};
use crate::exact::{parse, to_f64};
use crate::projection::tests::boxed;
use crate::{Engine, Options};

const VIVIANI: &str = "x^2 + y^2 + z^2 = 4; (x - 1)^2 + y^2 = 1";

fn cube() -> Options {
    boxed("-3 3, -3 3, -3 3")
}

fn distance(point: [f64; 3], ends: &[Vec<f64>]) -> f64 {
    let [offset, side] = [&point[..], &ends[1]].map(|p| [0, 1, 2].map(|k| p[k] - ends[0][k]));
    let dot = |a: [f64; 3], b: [f64; 3]| (0..3).map(|k| a[k] * b[k]).sum::<f64>();
    let share = (dot(offset, side) / dot(side, side).max(1e-300)).clamp(0.0, 1.0);
    let miss = [0, 1, 2].map(|k| offset[k] - share * side[k]);
    dot(miss, miss).sqrt()
}

#[test]
fn a_singular_curve_and_its_ink_are_within_half_a_pixel() {
    let drawing = Engine::new().draw_in_space(VIVIANI, &View::default(), &cube()).unwrap();
    assert!(drawing.undecided.is_empty());
    let [low, high] = drawing.window.0[0].each_ref().map(to_f64);
    let at = |k: i32| {
        let t = f64::from(k) * std::f64::consts::PI / 100.0;
        [1.0 + t.cos(), t.sin(), 2.0 * (t / 2.0).sin()]
    };
    let truth: Vec<_> = (0..=400).map(|k| at(k).to_vec()).collect();
    let is_near = |point, line: &[Vec<f64>]| {
        line.windows(2).any(|ends| distance(point, ends) < (high - low) / 1600.0)
    };
    assert!((0..400).all(|k| drawing.polylines.iter().any(|line| is_near(at(k), &line.points))));
    let mut corners = drawing.polylines.iter().flat_map(|line| &line.points);
    assert!(corners.all(|p| is_near([p[0], p[1], p[2]], &truth)));
}

#[test]
fn an_isolated_point_is_undecided_at_its_height() {
    let contact = "x^2 + y^2 + z^2 = 4; z = 2";
    let mut view = View::default();
    let range = ["-3", "3"].map(|end| parse(end).unwrap());
    (view.window, view.depths) = (Some([range.clone(), range.clone()]), vec![range]);
    let drawing = Engine::new().draw_in_space(contact, &view, &cube()).unwrap();
    assert!(drawing.polylines.is_empty() && !drawing.undecided.is_empty());
    assert!(drawing.undecided.as_flattened().iter().all(|corner| (corner[2] - 2.0).abs() < 1e-3));
}

#[test]
fn a_viewpoint_turns_a_figure() {
    let window = |eye: [&str; 3]| {
        let mut figure = Figure::default();
        figure.view.viewpoint = Some(eye.map(|part| parse(part).unwrap()));
        let window = Engine::new()
            .fit_figure(&[VIVIANI.into()], &figure, &cube().with_in_space(true))
            .unwrap();
        to_f64(&window.0[1][1])
    };
    // From above it is a circle of radius 1; from the side it is 4 high.
    assert!(window(["0", "0", "1"]) < 2.0 && window(["1", "0", "0"]) > 2.0);
}
