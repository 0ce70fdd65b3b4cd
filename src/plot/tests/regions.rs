//! Conditions and shading, where expressions are not smooth and where polygons meet.

use std::f64::consts::PI;

use super::drawing::{draw, pixel};
use crate::Options;
use crate::graph::{Pixel, Trace};
use crate::testing::distance_to_ink;

/// The shaded intervals of one row, from the left. Those that share an end are made one.
pub fn shaded(ink: &Trace, row: f64) -> Vec<[f64; 2]> {
    let mut intervals = Vec::new();
    for polygon in &ink.regions {
        let crossing = |(a, b): (&Pixel, &Pixel)| {
            let share = (row - a[1]) / (b[1] - a[1]);
            ((a[1] < row) != (b[1] < row)).then_some(a[0] + share * (b[0] - a[0]))
        };
        let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
        let mut crossings: Vec<f64> = sides.filter_map(crossing).collect();
        crossings.sort_by(f64::total_cmp);
        intervals.extend(crossings.chunks(2).map(|ends| [ends[0], ends[1]]));
    }
    intervals.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let runs = intervals.chunk_by(|a, b| a[1] == b[0]);
    runs.map(|run| [run[0][0], run[run.len() - 1][1]]).collect()
}

#[test]
fn a_corner_or_a_pole_leaves_no_line_in_the_shading() {
    for (text, reach) in [
        ("abs(x - y) < pi", PI),
        ("sqrt((x - y)^2 + (x - y)^4) < pi sqrt(1 + pi^2)", PI),
        ("abs((x - y)^(1/3)) < pi^(1/3)", PI),
        ("ln(abs(x - y)) < 1", 1.0_f64.exp()),
        ("1/(x - y)^2 > 1/pi^2", PI),
    ] {
        let ink = draw(text, &Options::default());
        for row in (100..300).map(|row| f64::from(row) + 0.5) {
            let [[left, right]] = shaded(&ink, row)[..] else { panic!("{text} in row {row}") };
            let errors = [left + 20.0 * reach, right - 20.0 * reach].map(|x| x + row - 400.0);
            assert!(errors.iter().all(|error| error.abs() <= 1.0), "{text} in row {row}");
        }
    }
}

#[test]
fn strips_meet_exactly_however_thin_they_are() {
    for text in [
        "x^2 + y^2 > 1/1000000",
        "(x^2 + (y - 9)^2 - 1/4)((x - 1/1000)^2 + (y + 9)^2 - 1/4) > 0",
        "|y| < sqrt(|x|) + 9",
        "sin(x) + cos(y) + y^2/50 < 3.2",
    ] {
        let ink = draw(text, &Options::default());
        for row in (40..360).map(|row| f64::from(row) + 0.37) {
            let intervals = shaded(&ink, row);
            assert!(!intervals.is_empty(), "{text} in row {row}");
            assert!(
                intervals.windows(2).all(|pair| pair[1][0] - pair[0][1] > 0.9),
                "{text}: {row}"
            );
        }
    }
}

#[test]
fn a_branch_along_a_corner_or_a_border_of_its_condition_is_decided() {
    for (condition, drawn) in [
        ("abs(y) < 4", [true, true, true]),
        ("sqrt(y^2 + y^4) < 1", [false, true, false]),
        ("sqrt(1 - cos(y)) < 1", [false, true, false]),
        ("y^(1/3) > -1", [false, true, true]),
        ("abs(y) >= 0", [true, true, true]),
        ("y >= 0", [false, true, true]),
        ("y > 0", [false, false, true]),
        ("y >= 0} {x < 5", [false, true, true]),
        ("sqrt(y) < 1", [false, true, false]),
    ] {
        let ink = draw(&format!("sin(y) = 0 {{{condition}}}"), &Options::default());
        for x in [-9.0, 0.0, 4.9] {
            let found = [-PI, 0.0, PI].map(|y| distance_to_ink(&ink, pixel([x, y])) < 0.5);
            assert_eq!(found, drawn, "{condition}");
        }
        assert!(ink.undecided.is_empty(), "{condition}: {} boxes", ink.undecided.len());
    }
}

#[test]
fn a_branch_that_cannot_be_decided_gets_few_boxes_and_costs_no_other_branch() {
    for (text, undecided, drawn, most) in [
        ("sin(y) = 0 {y >= pi}", [1.0, PI], [1.0, 2.0 * PI], 1),
        ("sin(x - y) = 0 {x >= y}", [1.0, 1.0], [PI, 0.0], 250),
    ] {
        let (ink, at) = (draw(text, &Options::default()), pixel(undecided));
        let holds = |[low, high]: &[Pixel; 2]| {
            (0..2).all(|axis| low[axis] - 1e-9 <= at[axis] && at[axis] <= high[axis] + 1e-9)
        };
        assert!(ink.undecided.iter().any(holds), "{text}");
        assert!(ink.undecided.len() <= most, "{text}: {}", ink.undecided.len());
        assert!(distance_to_ink(&ink, pixel(drawn)) < 0.5, "{text}");
    }
}

#[test]
fn a_line_of_poles_is_never_lost_and_a_single_one_is_no_border() {
    for text in ["ln(1 - cos x) < y + 20", "sqrt(x^2 - 1/10^8) + sin y < 20"] {
        let (ink, at) = (draw(text, &Options::default()), pixel([0.0, 1.0]));
        let holds = |[low, high]: &[Pixel; 2]| (0..2).all(|k| low[k] <= at[k] && at[k] <= high[k]);
        assert!(ink.undecided.iter().any(holds) || distance_to_ink(&ink, at) < 0.5, "{text}");
    }
    for text in ["ln(x^2 + y^2) < 9", "ln(x^2 + x y + y^2) < 9"] {
        let ink = draw(text, &Options::default());
        assert!(ink.undecided.is_empty() && ink.polylines.is_empty(), "{text}");
    }
}
