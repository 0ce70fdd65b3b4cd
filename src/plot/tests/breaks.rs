//! Jumps, holes, poles and the ends of domains.

use std::f64::consts::{E, PI, SQRT_2};

use super::drawing::{draw, pixel};
use crate::Options;
use crate::graph::{Pixel, Trace};
use crate::testing::distance_to_ink;

fn assert_dots(found: Vec<Pixel>, expected: &[[f64; 2]], text: &str) {
    assert_eq!(found.len(), expected.len(), "{text}: {found:?}");
    for [x, y] in expected.iter().map(|&point| pixel(point)) {
        assert!(found.iter().any(|at| (at[0] - x).hypot(at[1] - y) < 0.2), "{text}: {found:?}");
    }
}

fn plot(text: &str) -> Trace {
    let ink = draw(text, &Options::default());
    assert!(ink.unnumbered && ink.undecided.is_empty(), "{text}: {:?}", ink.undecided);
    ink
}

#[test]
fn limits_get_open_dots_and_values_closed_ones() {
    type Dots<'a> = &'a [[f64; 2]];
    let cases: [(&str, Dots, Dots); 15] = [
        ("y = sin(x)/x", &[[0.0, 1.0]], &[]),
        ("y = ln(x)/(x - 1)", &[[1.0, 1.0]], &[]),
        ("y = (x - sin x)/x^3", &[[0.0, 1.0 / 6.0]], &[]),
        ("y = coth(x) - 1/x", &[[0.0, 0.0]], &[]),
        ("y = (1 + x)^(1/x)", &[[0.0, E]], &[]),
        ("y = x e^(1/x)", &[[0.0, 0.0]], &[]),
        ("y = x sin(1/x)", &[[0.0, 0.0]], &[]),
        ("y = sin(3x)/sin(x) {2 < x <= 4}", &[[2.0, -0.3073], [PI, 3.0]], &[[4.0, 0.709]]),
        ("y = |sin x|/sin x {2 <= x <= 4}", &[[PI, 1.0], [PI, -1.0]], &[[2.0, 1.0], [4.0, -1.0]]),
        (
            "y = floor(x^2/2) {1 <= x < 1.5}",
            &[[SQRT_2, 0.0], [1.5, 1.0]],
            &[[1.0, 0.0], [SQRT_2, 1.0]],
        ),
        ("y = sign(x - pi)", &[[PI, 1.0], [PI, -1.0]], &[[PI, 0.0]]),
        ("y = {x < 0: sin x, x}", &[], &[]),
        ("y = x^0.1 + (1 - x)^0.3", &[], &[[0.0, 1.0], [1.0, 1.0]]),
        ("x = arcsin(y)", &[], &[[PI / 2.0, 1.0], [-PI / 2.0, -1.0]]),
        ("(cos 20t, sin 21t)", &[], &[]),
    ];
    for (text, open, closed) in cases {
        let ink = plot(text);
        assert_dots(ink.marks.iter().map(|mark| mark.point).collect(), closed, text);
        assert_dots(ink.holes, open, text);
    }
}

#[test]
fn jumps_and_poles_get_no_risers() {
    for (text, blank) in [
        ("y = floor(x)", [1.0, 0.5]),
        ("y = mod(x, pi)", [PI, 1.5]),
        ("y = 1/tan(x)", [PI / 2.0, 5.0]),
        ("y = arctan(1/x)", [0.0, 0.0]),
        ("(tan t, floor(t)) {0 <= t <= 4}", [1.0_f64.tan(), 0.5]),
        ("sin(y) + 2y = 4floor(x)", [1.0, 0.7]),
    ] {
        assert!(distance_to_ink(&plot(text), pixel(blank)) > 3.0, "{text}");
    }
}

#[test]
fn tangencies_and_the_seams_of_polar_coordinates_are_decided() {
    for (text, inked) in [
        ("sinh(y)^2 = x^4/900", [0.0, 0.0]),
        ("r < 4 + sin(cos θ)", [0.0, 4.0]),
        ("sin(r/2) = cos θ", [0.0, 2.0 * PI]),
        ("sqrt(x) + sqrt(y) < pi", [0.0, PI * PI]),
        ("θ < r < θ + 2 {0 <= θ <= 6}", [-PI, 0.0]),
    ] {
        assert!(distance_to_ink(&plot(text), pixel(inked)) < 0.5, "{text}");
    }
}

#[test]
fn what_is_finer_than_a_pixel_is_drawn_whole() {
    for (text, inked) in [
        ("y = 5e^(-10^12 (x - 1)^2)", [1.0, 5.0]),
        ("y = sin(1/x)", [0.0, 0.99]),
        ("y = sin(x) + 10^(-30)/(x - 1)", [1.0, -9.0]),
        ("y = ln(1 + e^(80x))/80", [9.5, 9.5]),
    ] {
        assert!(distance_to_ink(&plot(text), pixel(inked)) < 0.5, "{text}");
    }
}
