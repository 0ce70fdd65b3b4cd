//! Hulls whose answers are worked out by hand.

use std::f64::consts::{PI, SQRT_2};

use num_bigint::BigInt;

use super::{assert_close, plane_hull, segments};
use crate::draw::{Units, View};
use crate::exact::parse;
use crate::graph::Parameter;
use crate::{BoundaryKind, Containment, Engine, ErrorCode, Hull2, Options, Shape};

const CIRCLE: &str = "((1 - t^2)/(1 + t^2), 2t/(1 + t^2))";

fn on(domain: &[[&str; 2]]) -> Options {
    let domain = Some(domain.iter().map(|range| range.map(String::from)).collect());
    Options { domain: domain.filter(|ranges: &Vec<_>| !ranges.is_empty()), ..Options::default() }
}

fn of_curves(curves: &[&str], domain: &[[&str; 2]]) -> Hull2 {
    plane_hull(&Engine::new(), &Shape::Curves(curves.to_vec()), &on(domain))
}

fn of_path(data: &str) -> Hull2 {
    plane_hull(&Engine::new(), &Shape::Path(data), &Options::default())
}

/// The types of the segments, and "arc" for each arc, sorted.
fn kinds(hull: &Hull2) -> String {
    let name = |kind| match kind {
        BoundaryKind::Arc { .. } => "arc".into(),
        BoundaryKind::Segment { r#type } => format!("{type:?}"),
    };
    let mut names: Vec<String> = hull.boundary.iter().map(|piece| name(piece.kind)).collect();
    names.sort();
    names.join(" ")
}

#[test]
fn finds_all_six_types_of_segment() {
    assert_eq!(kinds(&of_curves(&["(t, t^4 - t^2)"], &[["-2", "2"]])), "I VI arc arc");
    assert_eq!(kinds(&of_curves(&["(2/(t^2 + 1), 2t/(t^2 + 1)^2)"], &[])), "II II arc");
    assert_eq!(kinds(&of_curves(&["(cos(t)^3, sin(t)^3)"], &[])), "III III III III");
    assert_eq!(kinds(&of_curves(&["(t, t^3)"], &[["-1", "1"]])), "IV IV arc arc");
    assert_eq!(kinds(&of_curves(&["(t^2, t^3)"], &[["-1/2", "1"]])), "V V VI");
}

#[test]
fn the_folds_of_an_improper_curve_are_ends_not_cusps() {
    let parabola = of_curves(&["(cos t, cos 2t)"], &[]);
    assert_eq!(kinds(&parabola), "VI arc");
    assert_close(parabola.area, 8.0 / 3.0, 1e-12);
    assert!(kinds(&of_curves(&["r = cos(5θ)"], &[])).starts_with("I I I I I arc"));
}

#[test]
fn a_closed_convex_curve_is_one_arc() {
    let circle = of_curves(&[CIRCLE], &[]);
    let [arc] = &circle.boundary[..] else { panic!("{circle:?}") };
    assert_eq!((arc.kind, arc.from), (BoundaryKind::Arc { increasing: true }, [1.0, 0.0]));
    assert_eq!(arc.parameters, [Parameter::Finite(0.0); 2]);
}

#[test]
fn contact_at_infinity_and_at_angles_is_reported() {
    let quarter = of_curves(&[CIRCLE], &[["1", "Infinity"]]);
    assert_eq!(quarter.boundary[0].parameters, [Parameter::Finite(1.0), Parameter::Infinity]);
    let third = of_curves(&["(cos t, sin t)"], &[["2pi/3", "4pi/3"]]);
    let [Parameter::Finite(from), Parameter::Finite(to)] = third.boundary[0].parameters else {
        panic!("{third:?}")
    };
    assert_close(from + to, 2.0 * PI, 1e-14);
    assert_close(third.area, PI / 3.0 - 0.75f64.sqrt() / 2.0, 1e-12);
}

#[test]
fn points_and_segments_are_hulls_too() {
    for point in [of_curves(&["(1 + 0t, 2)"], &[]), of_path("M1 2z"), of_path("M1 2q0 0 0 0")] {
        assert_eq!((point.area, point.perimeter, point.polygon), (0.0, 0.0, vec![[1.0, 2.0]]));
        assert!(point.boundary.is_empty());
    }
    let folded = of_path("M0 0 Q6 8 0 0 M-3 -4 l.3 .4");
    assert_eq!((kinds(&folded), folded.area, folded.perimeter), ("VI".into(), 0.0, 20.0));
    let triangle = of_curves(&["(t, t^2)"], &[["-1", "-1"], ["0", "0"], ["1", "1"]]);
    assert_eq!((kinds(&triangle), triangle.area), ("VI VI VI".into(), 1.0));
}

#[test]
fn a_tangent_to_three_circles_is_one_segment_until_one_moves() {
    let row = |shift: &str| {
        let middle = format!("(1 + cos t, 1 + {shift} + sin t)");
        of_curves(&["(cos t, sin t)", &middle, "(3 + cos t, 3 + sin t)"], &[])
    };
    assert_eq!(kinds(&row("0")), "I I arc arc");
    assert_close(row("0").area, PI + 6.0 * SQRT_2, 1e-12);
    assert_eq!(kinds(&row("10^-100")), "I I I arc arc arc");
}

#[test]
fn a_tangent_with_an_irrational_slope_may_touch_three_circles() {
    // Their radii grow with their distance from the origin.
    let cone = |radius: &str| {
        let middle = format!("(6 + {radius} cos t, {radius} sin t)");
        of_curves(&["(3 + cos t, sin t)", &middle, "(12 + 4cos t, 4sin t)"], &[])
    };
    assert_eq!(kinds(&cone("2")), "I I arc arc");
    assert_eq!(segments(&cone("(2 + 10^-90)")).count(), 4);
}

#[test]
fn curves_that_coincide_or_osculate_add_no_segment() {
    let twice = of_curves(&[CIRCLE, "(sin 2t, cos 2t)", CIRCLE], &[]);
    assert_eq!(kinds(&twice), "arc");
    // They cross at (1, 1), with the same tangent and curvature.
    let crossing = of_curves(&["(t, t^2)", "(t, t^2 + (t - 1)^3/9)"], &[["0", "2"]]);
    let meeting = crossing.boundary.windows(2).find(|pair| pair[0].to == [1.0, 1.0]).unwrap();
    assert_eq!([meeting[0].curves, meeting[1].curves], [[1, 1], [0, 0]]);
    let overlapping = of_path("M0 0 Q1 -2 2 0 M1 -1 Q2 -1 3 3");
    assert_eq!(kinds(&overlapping), "VI arc arc");
    assert_close(overlapping.area, 4.5, 1e-12);
}

#[test]
fn a_join_that_is_nearly_smooth_is_told_from_one_that_is() {
    let join = |y: &str| kinds(&of_path(&format!("M0 0 Q0 1 1 2 Q2 {y} 5 3")));
    assert_eq!(join("3"), "VI arc arc");
    assert_eq!(join("2.999999999999999999999999999999"), "VI arc arc");
    assert_eq!(join("3.000000000000000000000000000001"), "I VI arc arc");
}

#[test]
fn measures_survive_distance_thinness_and_nearby_poles() {
    let far = of_curves(&["(10^40 + cos t, sin t - 10^60)"], &[]);
    assert_close(far.area, PI, 1e-12);
    let thin = of_curves(&["(cos t, cos t + sin(t)/10^30)"], &[]);
    assert_close(thin.area, PI * 1e-30, 1e-12);
    assert_close(thin.perimeter, 4.0 * SQRT_2, 1e-12);
    let hurried = of_curves(&[&CIRCLE.replace('t', "(10^20 (3t - 1))")], &[]);
    assert_close(hurried.area, PI, 1e-12);
    assert_close(hurried.perimeter, 2.0 * PI, 1e-12);
    let huge = of_curves(&["(10^400 cos t, sin(t)/10^400)"], &[]);
    assert_close(huge.area, PI, 1e-12);
    assert_eq!(huge.perimeter, f64::MAX);
}

#[test]
fn a_very_flat_point_is_measured() {
    assert_close(of_curves(&["(t, t^120)"], &[["-1", "1"]]).area, 240.0 / 121.0, 1e-11);
}

#[test]
fn an_exact_zero_is_reported_as_zero() {
    // The tangent from (3, 6) touches the parabola at t = 1, the origin.
    let hull = of_curves(&["(t - 1, t^2 - 1)", "(3 + 0t, 6)"], &[["0", "2"]]);
    assert!(segments(&hull).any(|segment| (segment.from, segment.to) == ([0.0; 2], [3.0, 6.0])));
}

#[test]
fn elliptical_arcs_are_exact_where_they_can_be() {
    let rounded = of_path("M1 0h4a1 1 0 0 1 1 1v2a1 1 0 0 1-1 1H1A1 1 0 0 1 0 3V1A1 1 0 0 1 1 0");
    assert_eq!(
        (kinds(&rounded), rounded.approximate),
        ("VI VI VI VI arc arc arc arc".into(), false)
    );
    assert_close(rounded.area, 20.0 + PI, 1e-12);
    let nearly_whole = of_path("M0 0 a3 2 30 1 0 .000001 0");
    assert_eq!((kinds(&nearly_whole), nearly_whole.approximate), ("VI arc".into(), true));
    assert_close(nearly_whole.area, 6.0 * PI, 1e-12);
}

#[test]
fn the_hull_of_a_path_is_a_path_with_the_same_hull() {
    assert_eq!(of_path("M0 0Q1 2 2 0").path.unwrap(), "M2 0Q1 2 0 0Z");
    for data in ["M0 0C3 2-1 2 2 0q4-1 1-3", "M0 0a3 2 30 1 0 2 1l9 1", "M0 0h1", "M5 5z"] {
        let hull = of_path(data);
        let again = of_path(hull.path.as_ref().unwrap());
        assert_close(again.area, hull.area, 1e-10);
        assert_close(again.perimeter, hull.perimeter, 1e-10);
    }
}

#[test]
fn points_are_located_exactly() {
    let engine = Engine::new();
    let locate = |shape: &Shape, x: &str, y: &str| {
        let point = [x, y].map(|text| parse(text).unwrap());
        engine.locate_in_hull(shape, &point, &Options::default()).unwrap()
    };
    let cone = Shape::Curves(vec!["(3 + cos t, sin t)", "(0t, 0)"]);
    let stadium = Shape::Curves(vec![CIRCLE, "(6 + cos t, 8 + sin t)"]);
    let tiny = |digits: &str| format!("{digits}{}1", "0".repeat(80));
    assert_eq!(locate(&cone, "3.6", "0.8"), Containment::On);
    assert_eq!(locate(&cone, "0", "0"), Containment::On);
    assert_eq!(locate(&cone, "3.6", &tiny("0.8")), Containment::Outside);
    assert_eq!(locate(&stadium, "3.8", "3.4"), Containment::On);
    assert_eq!(locate(&stadium, "3.8", &tiny("3.4")), Containment::Inside);
    assert_eq!(locate(&stadium, &tiny("3.8"), "3.4"), Containment::Outside);
    let segment = Shape::Path("M0 0L3 1");
    assert_eq!(locate(&segment, "1", "1/3"), Containment::On);
    assert_eq!(locate(&segment, "6", "2"), Containment::Outside);
}

#[test]
fn support_lists_each_point_once_in_any_dimension() {
    let (engine, curve) = (Engine::new(), "(cos t, sin t, cos 2t, sin 2t)".into());
    let vector = |parts: [i32; 4]| parts.map(|part| parse(&part.to_string()).unwrap());
    let support = engine.support(&curve, &vector([0, 0, 3, 0]), &Options::default()).unwrap();
    assert_eq!(support.value, 3.0);
    assert_eq!(support.points, [[-1.0, 0.0, 1.0, 0.0], [1.0, 0.0, 1.0, 0.0]]);
    let supports = |offset| {
        engine.supports(&curve, &vector([0, 0, 3, 0]), &parse(offset).unwrap(), &Options::default())
    };
    assert_eq!(["-3", "2.999", "3", "3.001"].map(supports), [true, false, true, false].map(Ok));
}

#[test]
fn a_tangent_does_not_support_across_a_pole() {
    let [one, two] = ["1", "2"].map(|text| parse(text).unwrap());
    let supports = |domain| {
        Engine::new().supports(&"(t, 1/t)".into(), &[one.clone(), one.clone()], &two, &on(domain))
    };
    assert_eq!(supports(&[["1/2", "3"]]), Ok(true));
    assert_eq!(supports(&[["1/2", "3"], ["-2", "-1"]]), Ok(false));
}

#[test]
fn a_deep_zoom_on_the_end_of_a_segment_is_right() {
    let stadium = Shape::Curves(vec![CIRCLE, "(6 + cos t, 8 + sin t)"]);
    let reach = parse("1e-60").unwrap();
    let around = |centre| [-1, 1].map(|side| parse(centre).unwrap() + &reach * BigInt::from(side));
    let window = Some([around("0.8"), around("-0.6")]);
    let view = View { window, size: [800, 800], units: Units::Pixels, ..View::default() };
    let drawing = Engine::new().draw_hull(&stadium, &view, &Options::default()).unwrap();
    let [[from, to]] = drawing.segments[..] else { panic!("{drawing:?}") };
    for (found, truth) in [from, to].concat().into_iter().zip([400.0, 400.0, 701.5, -2.0]) {
        assert_close(found, truth, 1e-5);
    }
    assert!(drawing.polygon.contains(&[-2.0, -2.0]) && !drawing.polygon.contains(&[802.0; 2]));
}

#[test]
fn refusals_say_what_to_do() {
    let refusal =
        |shape: Shape, domain| Engine::new().convex_hull(&shape, &on(domain)).unwrap_err();
    let pole = refusal("(t, 1/(t - 1/2))".into(), &[["0", "1"]]);
    assert_eq!(pole.code(), ErrorCode::Unbounded);
    assert!(
        pole.message().contains("parameter 0.5;") && pole.message().contains(r#"[["2", "3"]]"#)
    );
    assert!(refusal("(t, t^2)".into(), &[]).message().contains("parameter infinity"));
    assert!(refusal("(cos t, tan t)".into(), &[]).message().contains("pi/4"));
    assert_eq!(refusal("sin x + y^2 = 1".into(), &[]).code(), ErrorCode::Unsupported);
    assert_eq!(refusal(Shape::Path("M0 0 L1"), &[]).position(), Some(7));
    let mixed = Shape::Curves(vec![CIRCLE, "(cos t, sin t, 0)"]);
    for shape in [Shape::Path("M0 0"), Shape::Curves(vec![]), mixed] {
        assert_eq!(refusal(shape, &[]).code(), ErrorCode::Invalid);
    }
}
