//! Drawings against points that the standard library computes.

use std::f64::consts::PI;

use crate::draw::{Units, View};
use crate::exact::parse;
use crate::graph::{MarkKind, Pixel, Polyline, Trace};
use crate::projection::tests::boxed;
use crate::testing::distance_to_ink;
use crate::{Engine, ErrorCode, Options};

/// The window from −10 to 10, at 20 pixels a unit.
pub fn draw(curve: &str, options: &Options) -> Trace {
    draw_in(curve, [["-10", "10"]; 2], options)
}

fn draw_in(curve: &str, window: [[&str; 2]; 2], options: &Options) -> Trace {
    let window = Some(window.map(|range| range.map(|end| parse(end).unwrap())));
    let view = View { window, size: [400; 2], units: Units::Pixels, ..View::default() };
    Engine::new().draw(curve, &view, options).unwrap().ink
}

pub fn pixel([x, y]: [f64; 2]) -> Pixel {
    [200.0 + 20.0 * x, 200.0 - 20.0 * y]
}

#[test]
fn there_is_no_curve_without_ink_and_no_ink_without_curve() {
    type Path = fn(f64) -> [f64; 2];
    let cases: [(&str, Path); 10] = [
        ("y = tan x", |t| [t, t.tan()]),
        ("y = sin(x)/x", |t| [t, t.sin() / t]),
        ("y = |sin x|", |t| [t, t.sin().abs()]),
        ("y = ln x", |t| [(1.1 * t).exp(), 1.1 * t]),
        ("y = x ln x", |t| [t * t, t * t * (t * t).ln()]),
        ("y = sqrt(x) cos x", |t| [t * t, t.abs() * (t * t).cos()]),
        ("x^2 + y^2 = 9pi", |t| [t.cos(), t.sin()].map(|part| part * 3.0 * PI.sqrt())),
        ("y = sin x {-1 < x < 5}", |t| [2.0 + 0.3 * t, (2.0 + 0.3 * t).sin()]),
        ("(t cos t, t sin t) {-10 <= t <= 10}", |t| [t * t.cos(), t * t.sin()]),
        ("(t - sin t, 1 - cos t)", |t| [1.2 * t - (1.2 * t).sin(), 1.0 - (1.2 * t).cos()]),
    ];
    for (curve, path) in cases {
        let ink = draw(curve, &Options::default());
        let samples: Vec<Pixel> =
            (0..4000).map(|k| pixel(path(f64::from(k) / 199.95 - 10.0))).collect();
        for &sample in samples.iter().filter(|at| at.iter().all(|at| (0.0..=400.0).contains(at))) {
            assert!(distance_to_ink(&ink, sample) < 0.5, "{curve} has no ink at {sample:?}");
        }
        let runs = samples.chunk_by(|a, b| (a[1] - b[1]).abs() < 100.0);
        let polylines = runs.map(|run| Polyline { edge: 0, points: run.to_vec() }).collect();
        let truth = Trace { polylines, ..Trace::default() };
        for &point in ink.polylines.iter().flat_map(|line| &line.points) {
            let is_shown = point.iter().all(|at| (0.0..=400.0).contains(at));
            assert!(
                !is_shown || distance_to_ink(&truth, point) < 0.5,
                "{curve} has ink at {point:?}"
            );
        }
        assert!(ink.undecided.is_empty(), "{curve}: {:?}", ink.undecided);
    }
}

#[test]
fn a_crossing_is_drawn_but_a_point_that_cannot_be_proved_is_undecided() {
    let crossing = [400.0 * PI / 6.0, 400.0 - 400.0 * PI / 6.0];
    let ink = draw_in("sin x = sin y", [["0", "3"]; 2], &Options::default());
    assert!(ink.undecided.is_empty() && distance_to_ink(&ink, crossing) < 0.5);

    let ink = draw_in("sin x + sin y = 2", [["0", "3"]; 2], &Options::default());
    let [[low, high]] = ink.undecided[..] else { panic!("{:?}", ink.undecided) };
    assert!(
        (0..2).all(|axis| (low[axis]..=high[axis]).contains(&crossing[axis])
            && high[axis] - low[axis] < 1.0)
    );
}

#[test]
fn a_deep_zoom_shows_a_straight_line_or_a_cross() {
    // Digits of sin 1, and a window in which the curve has the slope cos 1.
    let height =
        ["0.841470984807896506652502321630298999", "0.841470984807896506652502321631298999"];
    let ink = draw_in(
        "y = sin x",
        [["1", "1.000000000000000000000000000001"], height],
        &Options::default(),
    );
    assert!(
        [0.0, 400.0].iter().all(|x| distance_to_ink(&ink, [*x, 400.0 - x * 1.0_f64.cos()]) < 0.5)
    );

    let ink =
        draw_in("x = z^2 - 1; y = z^3 - z", [["-1e-60", "1e-60"]; 2], &boxed("-2 2, -2 2, -2 2"));
    assert_eq!((ink.polylines.len(), ink.marks[0].kind), (4, MarkKind::Singular));
    let corners = [[0.0, 0.0], [400.0, 0.0], [0.0, 400.0], [400.0, 400.0], [200.0, 200.0]];
    assert!(corners.iter().all(|&corner| distance_to_ink(&ink, corner) < 0.5));
}

#[test]
fn an_inequality_is_shaded_and_its_strict_border_is_excluded() {
    let ink = draw("|y| < cos(x) {|x| < 2}", &Options::default());
    let twice_area = |polygon: &Vec<Pixel>| -> f64 {
        polygon
            .iter()
            .zip(polygon.iter().cycle().skip(1))
            .map(|(a, b)| a[1] * b[0] - a[0] * b[1])
            .sum()
    };
    let area = ink.regions.iter().map(twice_area).sum::<f64>() / 2.0 / 400.0;
    assert!((area - 4.0).abs() < 0.05, "{area}");
    assert!(
        !ink.polylines.is_empty()
            && ink.polylines.iter().all(|line| ink.excluded_edges.contains(&line.edge))
    );
}

#[test]
fn a_parametric_curve_has_a_topology_on_finite_ranges_only() {
    let (engine, spiral) = (Engine::new(), "(t cos t, t sin t)");
    let domain = [["-2pi", "1"], ["0", "pi"], ["pi", "2pi"]].map(|range| range.map(Into::into));
    let options = Options { domain: Some(domain.into()), ..Options::default() };
    let topology = engine.topology(spiral, &options).unwrap();
    assert_eq!((topology.degrees(), topology.faces), (vec![1, 4, 4, 1], Some(3)));
    for curve in [spiral, "y = sin x"] {
        assert_eq!(
            engine.topology(curve, &Options::default()).unwrap_err().code(),
            ErrorCode::Unsupported
        );
    }
}
