//! Extremes, signs, pieces and logic of algebraic things are exact.

use serde_json::json;

use super::{answer, points, special_points};

#[test]
fn their_topology_is_proved() {
    for (text, special) in [
        ("max(|x|, |y|) = 1", "singular -1 -1, singular -1 1, singular 1 -1, singular 1 1"),
        ("y = min(x, 1, 3 - x)", "singular 1 1, singular 2 1"),
        ("y = sign(x)", "end 0 -1, end 0 1, singular 0 0"),
        ("y = 1/sign(x)", "end 0 -1, end 0 1"),
        ("y = {x < 1: x, 3 - x}", "end 1 1, end 1 2"),
        ("y = {x < 0: -x, sqrt(x)}", "singular 0 0"),
        ("y = {x < 0: x^2, x^2}", ""),
        ("y = {sqrt(x) > 1: 1, 0}", "end 1 0, end 1 1"),
        ("x > 1 or y > 1", "singular 1 1"),
        ("y = x or y = -x", "singular 0 0"),
        ("y = {x < 0: 0, x tan(pi/3)}", "singular 0 0"),
        ("y = 0, not -1 < x < 2", "end -1 0, end 2 0"),
    ] {
        assert_eq!(special_points(text), special, "{text}");
    }
}

#[test]
fn a_jump_has_an_open_and_a_closed_dot() {
    let view = json!({"window": [[-4, 4], [-4, 4]], "size": [80, 80]});
    let drawing = answer("draw", &json!(["y = {x < 1: x, 3 - x}", view]));
    for (dot, height) in [(&drawing["holes"][0], 1.0), (&drawing["marks"][0]["point"], 2.0)] {
        assert!(dot[0] == 1.0 && (dot[1].as_f64().unwrap() - height).abs() < 1e-6, "{dot}");
    }
}

#[test]
fn systems_and_constants_take_them() {
    let solve = |texts: &[&str]| points("solve", &json!([texts]));
    assert_eq!(solve(&["y = max(x, -2x)", "y = 2"]), [[-1.0, 2.0], [2.0, 2.0]]);
    assert_eq!(solve(&["y = {x < 0: -1, x^2}", "y = 2x"]), [[-0.5, -1.0], [0.0, 0.0], [2.0, 4.0]]);
    assert_eq!(solve(&["y = x^3", "y = x", "x < 0 or x > 0"]), [[-1.0, -1.0], [1.0, 1.0]]);
    let zeros = "floor(-7/2) + 4; ceil(sqrt(4)) - 2; round(5/2) - 3; floor(100pi) - 314; mod(-1, 3) - 2; \
        5! - gamma(6); sign(1 - sqrt(2)) + 1; max(1, sqrt(2), 1.4) - sqrt(2); 6arcsin(1/2) - pi; \
        arctan(sqrt(3)) - 60°; cos(arccos(-1)) + 1; erf(0) + arcosh(1) + sech(0) - 1; {1 > 2: 1/0, 0}";
    for text in zeros.split("; ") {
        assert_eq!(answer("sign", &json!([text])), 0, "{text}");
    }
    assert_eq!(answer("sign", &json!(["erf(1) - 0.8427007929497148693412206"])), 1);
}
