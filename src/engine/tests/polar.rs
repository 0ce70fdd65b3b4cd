//! Polar relations, and the ranges that are supplied.

use std::f64::consts::PI;

use serde_json::json;

use super::{answer, read, special_points};
use crate::Options;
use crate::input::CurveFormula;
use crate::interval::Tape;
use crate::number::AdaptiveInterval;
use crate::testing::seeded;

#[test]
fn a_missing_range_is_a_period_or_a_stated_default() {
    for (text, range, is_shown) in [
        ("(sin(3t + pi/4), sin 2t)", json!(["0", "2*pi"]), false),
        ("r = sin(2.3θ)", json!(["0", "20*pi"]), false),
        ("(cos(2pi t), exp(sin(-pi t/2)))", json!(["0", "4"]), false),
        ("(sin(t + sin t), cos t)", json!(["0", "2*pi"]), false),
        ("r = θ", json!(["0", "12*pi"]), true),
        ("r = θ, θ > pi", json!(["pi", "13*pi"]), true),
        ("r^2 = θ", json!(["0", "12*pi"]), true),
        ("(sin t, sin(sqrt(2) t))", json!(["0", "12*pi"]), true),
        ("(cos t, sin t, t)", json!(["0", "6*pi"]), true),
        ("(e^t, e^(2t))", json!(["-100", "Infinity"]), true),
        ("(t - sin t, 1 - cos t)", json!(null), false),
        ("(t, 1/t)", json!(null), false),
        ("r = θ, 0 < θ < 1", json!(null), false),
        ("r^2 = cos 2θ", json!(null), false),
    ] {
        let reading = read(text, &json!({}));
        assert_eq!(reading["range"], range, "{text}");
        assert!(!is_shown || reading["latex"].as_str().unwrap().contains("\\le"), "{text}");
        for echo in ["text", "latex"].map(|key| reading[key].as_str().unwrap()) {
            assert_eq!(read(echo, &json!({}))["text"], reading["text"], "{text}");
        }
    }
}

#[test]
fn algebraic_relations_are_exact() {
    for (text, special) in [
        ("r^2 = cos 2θ", "singular 0 0"),
        ("r^2 = 2 + cos 2θ", ""),
        ("r cos θ + r sin θ = 1", ""),
        ("r <= 1 + cos θ", "singular 0 0"),
        ("1 < r < 2, 0 < θ < pi/2", "singular 0 1, singular 0 2, singular 1 0, singular 2 0"),
        ("θ = pi/4, r >= 1", "end 0.707 0.707"),
    ] {
        assert_eq!(special_points(text), special, "{text}");
    }
    assert_eq!(answer("draw", &json!(["r^2 = cos 2θ"]))["holes"], json!(null));
}

#[test]
fn regions_hold_the_points_that_they_should() {
    type Test = fn(f64, f64) -> bool;
    let cases: [(&str, Test); 8] = [
        ("r < cos 2θ", |r, a| r < (2.0 * a).cos().abs()),
        ("r > cos 2θ", |r, a| r > (2.0 * a).cos().abs()),
        ("0 < r < cos 2θ", |r, a| r < (2.0 * a).cos()),
        ("r^2 < sin(3θ - 1)", |r, a| r * r < (3.0 * a - 1.0).sin()),
        ("r < 1, pi/4 < θ < 3pi/2", |r, a| r < 1.0 && PI / 4.0 < a && a < 1.5 * PI),
        ("r > 1, -1 < θ < 1", |r, a| r > 1.0 && a.cos() > 1f64.cos()),
        ("r < θ/8, 0 < θ < 3pi", |r, a| r < (a + if a < PI { 2.0 * PI } else { 0.0 }) / 8.0),
        ("r^2 < sin(θ/2)", |r, a| r * r < (a / 2.0).sin()),
    ];
    for (text, test) in cases {
        let formula = Options::new().read_curve(&text.into()).expect(text);
        let CurveFormula::Implicit(curve) = formula else { panic!("{text}") };
        let tape = Tape::new(curve.statements.iter().map(|statement| &statement.expr)).unwrap();
        seeded(60, |rng| {
            let (r, angle) = (1.3 * rng.f64(), 2.0 * PI * rng.f64());
            let point = [r * angle.cos(), r * angle.sin()].map(AdaptiveInterval::from);
            let values = tape.evaluate(&point).unwrap().outputs();
            let mut tests = curve.statements.iter().zip(values);
            let holds = tests.all(|(s, value)| s.relation.holds(value.sign().unwrap_or(0).cmp(&0)));
            assert_eq!(holds, test(r, angle), "{text} at {r}, {angle}");
        });
    }
}

#[test]
fn a_half_turn_that_repeats_the_curve_is_left_out() {
    for (text, has_others) in [
        ("r sin r = 2 + cos 2θ", false),
        ("r^2 = cos 20θ", false),
        ("r^2 = cos 21θ", true),
        ("cos r = cos θ", true),
    ] {
        let formula = Options::new().read_curve(&text.into()).expect(text);
        let CurveFormula::Implicit(curve) = formula else { panic!("{text}") };
        assert_eq!(curve.statements[0].connective().is_some(), has_others, "{text}");
    }
}
