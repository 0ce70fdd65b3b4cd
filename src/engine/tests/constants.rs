//! Algebraic constants that are written with other functions.

use std::f64::consts::PI;

use serde_json::json;

use super::{answer, points, refusal};
use crate::ErrorCode::{Invalid, Unsupported};
use crate::input::{self, Scope};
use crate::parse::{Relation, Statement};
use crate::solve::{constant_sign, fold_constants};

#[test]
fn circular_functions_fold_to_their_values() {
    for k in (-480..=960).step_by(7).chain((0..960).step_by(40)) {
        let (sin, cos) = (f64::from(k) * PI / 480.0).sin_cos();
        let values = [sin, cos, sin / cos, cos / sin, 1.0 / cos, 1.0 / sin];
        for (name, value) in ["sin", "cos", "tan", "cot", "sec", "csc"].iter().zip(values) {
            let near = value.clamp(-1e9, 1e9);
            let text = format!("abs({name}({k} pi/480) - ({near:.12})) - 1e-9");
            let expr = input::constant(&text, &Scope::default()).unwrap();
            let mut folded = vec![Statement { expr, relation: Relation::Equal }];
            fold_constants(&mut folded, None).unwrap();
            assert!(folded[0].expr.is_algebraic(), "{text}");
            let sign = constant_sign(&folded[0].expr).map_err(|error| error.code());
            assert_eq!(sign, if value.abs() < 1e9 { Ok(-1) } else { Err(Invalid) }, "{text}");
        }
    }
}

#[test]
fn identities_have_the_sign_zero() {
    for zero in [
        "tan(pi/6) - 1/sqrt(3)",
        "4cos(pi/5) - 1 - sqrt(5)",
        "4sin(pi/12) - sqrt(6) + sqrt(2)",
        "sin(pi/15)^2 + cos(pi/15)^2 - 1",
        "sin(1000001 pi)",
        "exp(0) + cosh(0) - 2 + ln(1) + sinh(0)",
        "log(8)/log(2) - 3",
        "log2(1/sqrt(8)) + 3/2",
        "ln(6) - ln(2) - ln(3)",
        "exp(ln(2)/2) - sqrt(2)",
        "10^log10(3) - ln(exp(3))",
        "2^(2 cos(pi/3)) - 2pi/pi",
    ] {
        for (nudge, sign) in [("", 0), ("+ 10^-400", 1), ("- 10^-400", -1)] {
            assert_eq!(answer("sign", &json!([format!("{zero} {nudge}")])), sign, "{zero} {nudge}");
        }
    }
}

#[test]
fn other_constants_have_the_sign_of_an_enclosure_or_none() {
    let values = [1f64.sin(), 1f64.cos(), 1f64.tan(), 1.0 / 1f64.tan(), 1.0 / 1f64.cos()];
    let more = [1.0 / 1f64.sin(), 1f64.sinh(), 1f64.cosh(), 1f64.tanh(), 1f64.exp()];
    for (name, value) in
        "sin cos tan cot sec csc sinh cosh tanh exp".split(' ').zip([values, more].concat())
    {
        assert_eq!(
            answer("sign", &json!([format!("abs({name}(1) - {value}) - 1e-12")])),
            -1,
            "{name}"
        );
    }
    assert_eq!(answer("sign", &json!(["log(9)/log(2) - 3"])), 1);
    assert_eq!(answer("sign", &json!(["cos(pi/7) - 0.901"])), -1);
    for undefined in ["ln(-2)/ln(-2)", "0*ln(0)", "exp(ln(-1))"] {
        assert_eq!(refusal("sign", &json!([undefined])), Unsupported);
    }
    assert_eq!(refusal("sign", &json!(["ln(1)/ln(1)"])), Invalid);
}

#[test]
fn every_exact_call_takes_them() {
    let root = 3f64.sqrt();
    let found = points("solve", &json!([["x^2 + y^2 = 4", "y = tan(pi/6) x"]]));
    assert_eq!(found, [[-root, -1.0], [root, 1.0]]);
    let (typed, plain) = (["y = x^(log(4)/log(2))", "y = ln(1)"], ["y = x^2", "y = 0"]);
    for name in ["solve", "rur", "triangular"] {
        assert_eq!(answer(name, &json!([typed])), answer(name, &json!([plain])));
    }
    assert_eq!(points("roots", &json!(["x - tan(pi/4)"])), [[1.0]]);
    assert_eq!(answer("topology", &json!(["y^2 = x^2 (x + cos(pi/5))"]))["faces"], 3);
    assert_eq!(answer("locate", &json!(["y^2 = 3 tan(pi/6)^2 x", [4, 2]]))["on"], "edge");
    let hull = |curve| answer("convexHull", &json!([curve]));
    assert_eq!(hull("(sin(pi/6) cos t, exp(0) sin t)"), hull("(cos(t)/2, sin t)"));
    assert_eq!(answer("parse", &json!(["y = exp(0) x"]))["text"], "x*exp(0) - y = 0");
}
