//! `solveInBox`, and `intersect` with a box.

use std::f64::consts::PI;

use serde_json::{Value, json};

use super::{answer, call, points, refusal};
use crate::ErrorCode;
use crate::testing::{random_integer, seeded};

fn points_of(list: &Value) -> Vec<Vec<f64>> {
    let point = |each: &Value| serde_json::from_value(each["point"].clone()).unwrap();
    list.as_array().unwrap().iter().map(point).collect()
}

fn solved(equations: Value, options: Value) -> Vec<Vec<f64>> {
    let found = answer("solveInBox", &json!([equations, options]));
    assert_eq!(found["certified"], true, "{equations}: {found}");
    assert!(!found.to_string().contains("approximate"), "{equations}");
    points_of(&found["solutions"])
}

fn cube(reach: f64, count: usize) -> Value {
    json!({ "box": vec![[-reach, reach]; count] })
}

#[test]
fn counts_are_right() {
    let chain = |k: usize| format!("3 x_{k} + sin(x_{}) = 1", (k + 1) % 16);
    let names: Vec<_> = (0..16).map(|k| format!("x_{k}")).collect();
    let arm =
        ["(4 - 8*cos(p))^2 + (4 - 8*sin(p))^2 - 25", "(-5 - 5*cos(q))^2 + (4 - 5*sin(q))^2 - 64"];
    for (equations, options, count) in [
        (json!(["cos x = x"]), cube(5.0, 1), 1),
        (json!(["y - exp(x)", "y - x - 2"]), cube(10.0, 2), 2),
        (json!(["sin(x*y) - 1/3", "x^2 + y^2 - 30"]), cube(6.0, 2), 36),
        (json!(["x^2 + y^2 + z^2 - 9", "x*y - z - 1", "x^2 - y*z - 2"]), cube(4.0, 3), 4),
        (json!(arm), json!({ "box": vec![["-pi", "pi"]; 2], "periodic": ["p", "q"] }), 4),
        (json!(["tan x = x + 1"]), cube(10.0, 1), 5),
        (json!(["x ln x = 1"]), cube(10.0, 1), 1),
        (json!(["sqrt(x) = cos x"]), cube(10.0, 1), 1),
        (json!(["1/x = 0"]), cube(1.0, 1), 0),
        (json!(["x + floor(x) = 2.5"]), cube(4.0, 1), 1),
        (json!(["exp(x) = 1 + x + 10^-30"]), cube(1.0, 1), 2),
        (json!(["exp(x) = 2"]), cube(1e6, 1), 1),
        (json!(["sin x = 0"]), json!({ "box": [[-7, 7]], "where": ["x > 0"] }), 2),
        (
            json!(Vec::from_iter((0..16).map(chain))),
            json!({ "box": vec![[-9, 9]; 16], "variables": names }),
            1,
        ),
    ] {
        assert_eq!(solved(equations.clone(), options).len(), count, "{equations}");
    }
}

#[test]
fn faces_and_seams_count_once() {
    let turn = json!([["-pi", "pi"]]);
    assert_eq!(solved(json!(["sin x"]), json!({ "box": turn })), [[-PI], [0.0], [PI]]);
    assert_eq!(solved(json!(["sin x"]), json!({ "box": turn, "periodic": ["x"] })), [[-PI], [0.0]]);
    assert_eq!(
        solved(json!(["x exp(y)", "cos y = y + x"]), json!({ "box": [[0, 1], [0, 1]] })).len(),
        1
    );
    assert_eq!(solved(json!(["x = 1 + 10^-40"]), cube(1.0, 1)).len(), 0);
    assert_eq!(solved(json!(["3x = 1"]), json!({ "box": [["1/3", 1]] })), [[1.0 / 3.0]]);
}

#[test]
fn digits_narrow_the_box() {
    let found = answer("solveInBox", &json!([["exp x = 2"], { "box": [[0, 1]], "digits": 300 }]));
    let end = |k: usize| {
        crate::exact::parse(found["solutions"][0]["box"][0][k].as_str().unwrap()).unwrap()
    };
    assert!(end(1) - end(0) < crate::exact::parse("1e-300").unwrap());
    assert_eq!(points_of(&found["solutions"]), [[std::f64::consts::LN_2]]);
}

#[test]
fn what_is_not_proved_is_undecided() {
    for (equations, count, proved, word) in [
        (json!(["y = cos x", "y = 1"]), 2, 0, "multiple"),
        (json!(["sqrt(x) = x"]), 1, 1, "smooth"),
        (json!(["y = sin x", "2y = 2 sin x"]), 2, 0, "effort"),
    ] {
        let options = json!({ "box": vec![[-2, 2]; count], "effort": 0.02 });
        let found = answer("solveInBox", &json!([equations, options]));
        assert_eq!(
            (&found["certified"], points_of(&found["solutions"]).len()),
            (&json!(false), proved)
        );
        assert!(found["undecided"][0]["reason"].as_str().unwrap().contains(word), "{found}");
    }
}

#[test]
fn bad_systems_are_refused() {
    for arguments in [
        json!([["x = 1"]]),
        json!([["x = y"], cube(1.0, 2)]),
        json!([["x = 1"], { "box": [[1, 0]] }]),
        json!([["sin x"], { "box": [[-3, 3]], "periodic": ["x"] }]),
        json!([["sin x = x"], { "box": [["-pi", "pi"]], "periodic": ["x"] }]),
        json!([["sin x"], { "box": [["-pi", "pi"]], "periodic": ["q"] }]),
    ] {
        assert_eq!(refusal("solveInBox", &arguments), ErrorCode::Invalid, "{arguments}");
    }
    for equations in [
        json!(["y = cos x", "y = x"]),
        json!(["x = y", "y = z", "x + z = 1"]),
        json!(["x = y; y = z; x + z = 1"]),
    ] {
        let error = call("solve", &json!([equations])).unwrap_err();
        assert!(error.message().contains("solveInBox"), "{error}");
    }
}

#[test]
fn it_agrees_with_solve_and_finds_planted_roots() {
    seeded(12, |rng| {
        let [a, b, c, d, e] = [(); 5].map(|()| random_integer(rng, 3));
        let equations = json!([
            format!("x^2 + 2y^2 + ({a})x = 31/3"),
            format!("x y^2 + ({b})y + ({c})x = 1/7")
        ]);
        let (exact, found) =
            (points("solve", &json!([equations])), solved(equations, cube(20.0, 2)));
        assert_eq!(exact.len(), found.len());
        let mut pairs = exact.iter().flatten().zip(found.iter().flatten());
        assert!(pairs.all(|(p, q)| (p - q).abs() <= 5e-16 * p.abs()));
        let planted =
            json!([format!("(x - ({d}))(x - 8) exp(y)"), format!("sinh(y - ({e})) (2 + sin x)")]);
        let [x, y] = [d, e].map(|value| value.to_string().parse::<f64>().unwrap());
        let mut expected = vec![vec![x, y], vec![8.0, y]];
        expected.dedup();
        if expected.len() == 2 {
            assert_eq!(solved(planted, cube(8.0, 2)), expected);
        }
    });
}

#[test]
fn curves_of_any_kinds_meet_in_a_box() {
    // For each point, whether the curves cross there.
    for (a, b, expected) in [
        (json!("y = cos x"), json!("(t, t)"), "+"),
        (json!("y = sin x"), json!("y = x/3"), "+++"),
        (json!("(t, sin t)"), json!("y = 0"), "+++++++"),
        (json!("y = sin x, x >= 0"), json!("y = 0"), "-+++"),
        (json!("(cos t, sin t)"), json!("y = ln x"), "++"),
        (json!("r = cos(3θ)"), json!("y = exp(x) - 1.2"), "++++"),
        (json!("r = θ, 0 <= θ <= 7"), json!("x = 1"), "+"),
        (json!("(t^3 - t, t^2)"), json!("y = exp(2x)"), "++"),
        (json!("((1 - t^2)/(1 + t^2), 2t/(1 + t^2))"), json!("y = exp(x)"), "++"),
        (json!("(t, exp t)"), json!("(2 cos t, 2 sin t)"), "++"),
        (json!({ "path": "M-1 -2H1V2H-1Z" }), json!("y = sin x"), "++"),
        (json!({ "bezier": [[0, 0], [1, 4], [2, 0]] }), json!("y = sin x"), "-+"),
        (json!("y = x^2 (x - 20)"), json!("y = 0"), "-"),
    ] {
        let found = answer("intersect", &json!([a, b, cube(10.0, 2)]));
        let sign = |each: &Value| if each["crosses"] == true { '+' } else { '-' };
        let signs: String = found["points"].as_array().unwrap().iter().map(sign).collect();
        assert_eq!((&signs[..], &found["undecided"]), (expected, &json!([])), "{a} {b}");
    }
    let found = answer("intersect", &json!(["y = cos x", "(2t, 2t)", cube(10.0, 2)]));
    assert_eq!(found["points"][0]["parameters"], json!([[], [0.739_085_133_215_160_7 / 2.0]]));
    let node = answer("intersect", &json!(["(t^3 - t, t^2)", "y = exp(2x)", cube(2.0, 2)]));
    assert_eq!(node["points"][1]["parameters"], json!([[-1.0, 1.0], []]));
    let touch = answer("intersect", &json!(["y = cos x", "y = 1", cube(2.0, 2)]));
    assert_eq!((&touch["points"], touch["undecided"].as_array().unwrap().len()), (&json!([]), 1));
    assert_eq!(
        refusal("intersect", &json!(["r = θ", "x = 1", cube(9.0, 2)])),
        ErrorCode::Unsupported
    );
}

#[test]
fn points_closer_than_doubles_have_boxes_of_their_own() {
    let (curve, line) = ("(1/3 + cos t, 1/3 + sin 2t)", "exp(x - 1/3 - 10^-30) = 1");
    let found = answer("intersect", &json!([curve, line, cube(2.0, 2)]));
    let end = |point: usize, end: usize| {
        crate::exact::parse(found["points"][point]["box"][1][end].as_str().unwrap()).unwrap()
    };
    assert!(end(0, 1) < end(1, 0) || end(1, 1) < end(0, 0));
}

#[test]
fn a_condition_that_only_touches_its_curve_is_no_end() {
    let found = answer("intersect", &json!(["y = cos x {y <= 1}", "x = 0", cube(2.0, 2)]));
    assert_eq!((&found["points"], found["undecided"].as_array().unwrap().len()), (&json!([]), 1));
}
