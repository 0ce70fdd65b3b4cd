//! A curve given as data is the curve that its text is.

use serde_json::{Value, json};

use super::{answer, call};
use crate::ErrorCode::{Invalid, Limit, Unbounded, Unsupported};
use crate::testing::seeded;
use crate::{BigInt, BigRational, Curve, Engine, Options};

fn assert_alike(names: &str, data: &Value, text: &Value, rest: &[Value]) {
    let arguments = |first: &Value| Value::from([std::slice::from_ref(first), rest].concat());
    for name in names.split(' ') {
        assert_eq!(answer(name, &arguments(data)), answer(name, &arguments(text)), "{name} {data}");
    }
}

fn area(shape: &Value) -> f64 {
    answer("convexHull", &json!([shape]))["area"].as_f64().unwrap()
}

#[test]
fn terms_answer_as_text_does() {
    let data =
        json!({"terms": [[1, 0, 2], ["-1/2", 3, 0], [-0.5, 3, 0], ["1e0", 2, 0], [0, 9, 9]]});
    let text = json!("y^2 - x^3 + x^2");
    assert_alike("topology embedding faces draw fit tikz", &data, &text, &[]);
    assert_alike("locate", &data, &text, &[json!([2, 2])]);
    assert_alike("solve rur triangular", &json!([data, "y = x"]), &json!([text, "y = x"]), &[]);
    let named = [json!({"variables": ["v", "u"]})];
    assert_alike("solve", &json!([data, "u = 2"]), &json!(["u^2 - v^3 + v^2", "u = 2"]), &named);
    let (circle, text) = (json!({"terms": [[1, 2, 0], [1, 0, 2], [-1, 0, 0]]}), "x^2 + y^2 - 1");
    let space = [json!({"box": [[-2, 2], [-2, 2], [-2, 2]]})];
    assert_alike("project", &json!([circle, "z = x"]), &json!([text, "z = x"]), &space);
    assert_alike("roots", &circle, &json!(text), &[json!({"over": {"x": "2x^2 - 1"}})]);
    let over = [json!({"over": {"a": "a^2 - 2"}})];
    assert_alike("roots", &json!({"terms": [[1, 2, 0], [-3, 0, 0]]}), &json!("x^2 - 3"), &over);
    assert_alike("parse svg", &circle, &json!("x^2 + y^2 - 1 = 0"), &[]);
}

#[test]
fn a_bezier_curve_is_its_bernstein_sum() {
    seeded(25, |rng| {
        let (degree, dimension) = (rng.usize(1..=5), rng.usize(2..=4));
        let points: Vec<Vec<_>> =
            (0..=degree).map(|_| (0..dimension).map(|_| rng.i32(-9..9)).collect()).collect();
        let weights: Vec<_> = (0..=degree).map(|_| format!("{}/3", rng.i32(1..9))).collect();
        let sum = |value: &dyn Fn(usize) -> i32| {
            let term = |k: usize| {
                let (binomial, rest) = (num_integer::binomial(degree, k), degree - k);
                format!("({})*({})*{binomial}*t^{k}*(1 - t)^{rest}", value(k), weights[k])
            };
            (0..=degree).map(term).collect::<Vec<_>>().join(" + ")
        };
        let coordinate = |axis: usize| format!("({})/({})", sum(&|k| points[k][axis]), sum(&|_| 1));
        let tuple = (0..dimension).map(coordinate).collect::<Vec<_>>().join(", ");
        let read = |curve: Value| answer("parse", &json!([curve]))["text"].clone();
        assert_eq!(
            read(json!({"bezier": points, "weights": weights})),
            read(json!(format!("({tuple}), 0 <= t <= 1")))
        );
    });
}

#[test]
fn parametric_data_answers_as_text_does() {
    let part = |numerator| json!({"numerator": numerator, "denominator": [1, 0, 1, 0]});
    let data = json!({"coordinates": [part(json!([1, 0, -1])), part(json!([0, 2]))]});
    let text = json!("((1 - t^2)/(1 + t^2), 2t/(1 + t^2))");
    assert_alike("topology draw convexHull drawHull", &data, &text, &[]);
    assert_alike("support", &data, &text, &[json!([3, 4])]);
    let twisted = json!({"bezier": [[0, 0, 0], ["1/3", 0, 0], ["2/3", "1/3", 0], [1, 1, 1]]});
    let half = [json!({"domain": [["1/2", 7]]})];
    assert_alike("topology convexHull obj", &twisted, &json!("(t, t^2, t^3), 0 <= t <= 1"), &half);
}

#[test]
fn a_transform_scales_areas_and_the_written_hull_keeps_its_own() {
    seeded(20, |rng| {
        let path = format!("M0 0A5 3 {} 1 {} 4 1Q6 6 1 2z", 15 * rng.u32(..24), rng.u8(..2));
        let m: Vec<_> = (0..6).map(|_| f64::from(rng.i32(-4..=4)) / 2.0).collect();
        let wanted = area(&json!({"path": path})) * (m[0] * m[3] - m[1] * m[2]).abs();
        let hull = answer("convexHull", &json!([{"path": path, "transform": m}]));
        for found in [hull["area"].as_f64().unwrap(), area(&json!({"path": hull["path"]}))] {
            assert!((found - wanted).abs() <= 1e-8 * wanted, "{path} {m:?}: {found} {wanted}");
        }
    });
}

#[test]
fn lists_mix_paths_with_curves() {
    let (left, right) = (json!({"path": "M0 0v1"}), json!({"path": "M2 0v1"}));
    for other in [right, json!({"bezier": [[2, 0], [2, 1]]}), json!("(2, t), 0 <= t <= 1")] {
        let shape = json!([left, other]);
        assert_eq!(area(&shape), 2.0);
        let hull = answer("convexHull", &json!([shape]));
        for piece in hull["boundary"].as_array().unwrap() {
            assert_eq!(piece["curves"][0] == 1, piece["from"][0] == 2.0);
        }
        assert_eq!(hull.get("path").is_some(), other.get("path").is_some());
    }
    let rounded = json!([[{"path": "M0 0a2 2 0 0 0 2 0"}, "(5, 5)"]]);
    assert_eq!(answer("convexHull", &rounded)["approximate"], true);
}

#[test]
fn a_path_is_drawn_under_its_transform() {
    let path =
        json!({"path": "M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0z", "transform": [2, 0, 0, 1, 5, 0]});
    let drawing = answer("draw", &json!([path]));
    let lines = drawing["polylines"].as_array().unwrap();
    let points: Vec<_> = lines.iter().flat_map(|line| line["points"].as_array().unwrap()).collect();
    assert!(points.len() > 20);
    for point in points {
        let [x, y] = [0, 1].map(|axis| point[axis].as_f64().unwrap());
        assert!((((x - 5.0) / 2.0).hypot(y) - 1.0).abs() < 0.01, "{point}");
    }
    let svg = answer("svg", &json!([[path, {"bezier": [[0, 0], [1, 1]]}], {"hull": true}]));
    assert!(svg.as_str().unwrap().contains("0z; a Bézier curve of degree 1"));
}

#[test]
fn bad_data_is_refused_with_its_cause_and_no_position() {
    let line = json!([[0, 0], [1, 1]]);
    let cases = [
        (json!({}), Invalid, "an object with terms"),
        (json!({"term": []}), Invalid, "did you mean \"terms\""),
        (json!({"terms": [], "bezier": line}), Invalid, "both terms and bezier"),
        (json!({"terms": [[1, 2]]}), Invalid, "terms[0] must be an array of three"),
        (json!({"terms": [[1, 0.5, 0]]}), Invalid, "terms[0][1] must be a whole number"),
        (json!({"terms": [["1/0", 1, 0]]}), Invalid, "terms[0][0]: the denominator is zero"),
        (json!({"terms": [[1, 600, 401]]}), Limit, "degree"),
        (json!({"terms": [["1e80000", 1, 0]]}), Limit, "digits"),
        (json!({"coordinates": [{"numerator": [1]}]}), Invalid, "two coordinates"),
        (json!({"coordinates": [{"numerator": [1], "denominater": [1]}]}), Invalid, "did you"),
        (
            json!({"coordinates": vec![json!({"numerator": [1], "denominator": []}); 2]}),
            Invalid,
            "zero",
        ),
        (json!({"bezier": []}), Invalid, "needs a point"),
        (json!({"bezier": [[0, 0], [1]]}), Invalid, "same number"),
        (json!({"bezier": vec![[0, 0]; 1002]}), Limit, "degree"),
        (json!({"bezier": line, "weights": [1]}), Invalid, "2 control points, but 1 weights"),
        (json!({"bezier": line, "weights": [0, 0]}), Invalid, "all be zero"),
        (json!({"bezier": line, "weights": [1, -1]}), Unbounded, "pole"),
        (json!({"bezier": line, "transform": [1, 0, 0, 1, 0, 0]}), Invalid, "only with path"),
        (json!({"path": "M0 0h1", "transform": [1, 0]}), Invalid, "six numbers"),
        (json!({"path": "M0 0h1", "fillRule": "odd"}), Invalid, "evenodd"),
        (json!({"terms": [[1, 1, 0]]}), Unbounded, "unbounded"),
    ];
    for (curve, code, words) in cases {
        let error = call("convexHull", &json!([curve])).unwrap_err();
        assert_eq!((error.code(), error.position()), (code, None), "{error}");
        assert!(error.message().contains(words), "{error}");
    }
    let error = call("solve", &json!([["x = y", {"bezier": line}]])).unwrap_err();
    assert!(error.message().starts_with("in formula 2, this is a parametric curve"), "{error}");
    assert_eq!(call("parse", &json!([{"path": "M0 0h1"}])).unwrap_err().code(), Unsupported);
    let raw = Curve::terms([(BigRational::new_raw(BigInt::from(1), BigInt::from(0)), 1, 0)]);
    assert_eq!(Engine::new().topology_of(&raw, &Options::new()).unwrap_err().code(), Invalid);
}

#[test]
fn curves_that_differ_in_one_number_do_not_share_a_cache_entry() {
    let points = json!([[0, 0], [1, 2], [2, 0]]);
    let curves = [
        json!({"bezier": points}),
        json!({"bezier": points, "weights": [1, 2, 1]}),
        json!({"path": "M0 0h1v1"}),
        json!({"path": "M0 0h1v1", "transform": [2, 0, 0, 1, 0, 0]}),
        json!({"terms": [[1, 2, 0], [-1, 0, 1]]}),
        json!({"terms": [[1, 0, 2], [-1, 1, 0]]}),
        json!({"coordinates": [{"numerator": [0, 1]}, {"numerator": [1, 1]}]}),
        json!({"coordinates": [{"numerator": [0, 1], "denominator": [1, 1]}, {"numerator": [1]}]}),
    ];
    let engine = Engine::new();
    for arguments in curves.map(|curve| json!([curve]).to_string()) {
        let draw = |engine: &Engine| engine.call_json("draw", &arguments, None).unwrap();
        assert_eq!(draw(&engine), draw(&Engine::new()));
    }
}
