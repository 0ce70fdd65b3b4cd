//! Intervals and boxes of parameters, multiplicities in fibers, conditions, and curves in a box.

use std::f64::consts::{PI, TAU};

use num_rational::BigRational;
use serde_json::{Value, json};

use super::{answer, points, refusal};
use crate::ErrorCode;
use crate::exact::{parse, to_f64};
use crate::testing::seeded;

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn range(enclosure: &Value) -> [BigRational; 2] {
    [0, 1].map(|end| parse(enclosure[0][end].as_str().unwrap()).unwrap())
}

/// The box is around `value`, which is given to 45 digits, and narrow enough for 40.
fn assert_narrow(enclosure: &Value, value: &str) {
    let ([low, high], value, slack) =
        (range(enclosure), parse(value).unwrap(), parse("1e-44").unwrap());
    assert!(low <= &value + &slack && value - slack <= high, "{enclosure}");
    assert!(high - low < parse("1e-40").unwrap(), "{enclosure}");
}

const ROOT_OF_TWO: &str = "1.414213562373095048801688724209698078569671875";
const HALF_TURN: &str = "3.141592653589793238462643383279502884197169399";

#[test]
fn each_edge_has_the_intervals_that_trace_it() {
    type Trace = fn(f64) -> [f64; 2];
    let cases: [(&str, Trace, f64); 7] = [
        ("(t^2 - 1, t^3 - t), -2 <= t <= 3", |t| [t * t - 1.0, t.powi(3) - t], 5.0),
        ("(cos t, sin 2t), -pi <= t <= pi", |t| [t.cos(), (2.0 * t).sin()], TAU),
        ("(cos t + sin t, sin t)", |t| [t.cos() + t.sin(), t.sin()], TAU),
        ("(cos t, sin t), 3pi <= t <= 9pi/2", |t| [t.cos(), t.sin()], 1.5 * PI),
        ("r = cos(3θ)", |t| [(3.0 * t).cos() * t.cos(), (3.0 * t).cos() * t.sin()], TAU),
        ("(cos 2t, cos 3t)", |t| [(2.0 * t).cos(), (3.0 * t).cos()], TAU),
        (
            "(t^3 - 3t, (t^3 - 3t)^2), -1.5 <= t <= 3",
            |t| [1, 2].map(|k| (t.powi(3) - 3.0 * t).powi(k)),
            4.5,
        ),
    ];
    for (text, trace, length) in cases {
        let (topology, mut total) = (answer("topology", &json!([text])), 0.0);
        assert_eq!(list(&topology["edgeParameters"]).len(), list(&topology["edges"]).len());
        for (edge, intervals) in
            list(&topology["edges"]).iter().zip(list(&topology["edgeParameters"]))
        {
            let [from, to] = ["from", "to"].map(|end| {
                let point = &topology["vertices"][edge[end].as_u64().unwrap() as usize]["point"];
                [0, 1].map(|axis| point[axis].as_f64().unwrap())
            });
            let mut reached = [false; 2];
            for interval in list(intervals) {
                let [a, b] = [0, 1].map(|end| interval["ends"][end].as_f64().unwrap());
                assert_eq!(interval["increasing"], a < b, "{text}");
                total += (b - a).abs();
                // Edges are monotone, so the steps lead from one vertex towards the other.
                let steps = (0..=8).map(|k| trace(a + (b - a) * f64::from(k) / 8.0));
                let path: Vec<_> = [from].into_iter().chain(steps).chain([to]).collect();
                for (step, axis) in path.windows(2).flat_map(|step| [(step, 0), (step, 1)]) {
                    assert!(
                        (step[1][axis] - step[0][axis]) * (to[axis] - from[axis]) > -1e-9,
                        "{text}"
                    );
                }
                for (reached, at) in reached.iter_mut().zip([0, 9]) {
                    *reached |=
                        (0..2).all(|axis| (path[at][axis] - path[at + 1][axis]).abs() < 1e-9);
                }
            }
            assert_eq!(reached, [true; 2], "{text}");
        }
        assert!((total - length).abs() < 1e-9, "{text}: {total}");
    }
    let ends = |text: &str| {
        let topology = answer("topology", &json!([text]));
        let intervals = list(&topology["edgeParameters"]).iter().flat_map(list);
        Value::from_iter(intervals.map(|interval| interval["ends"].clone()))
    };
    assert_eq!(ends("(t, 1/t)"), json!([["infinity", 0.0], [0.0, "infinity"]]));
    assert_eq!(ends("(t^2, t^4)"), json!([[0.0, "infinity"], [0.0, "infinity"]]));
    assert_eq!(ends("(1/t, 2/t)"), json!([[0.0, 0.0]]), "through infinity");
}

#[test]
fn digits_narrow_the_boxes_of_parameters() {
    let digits = json!({ "digits": 40 });
    let first = |text: &str| answer("topology", &json!([text, digits]))["vertices"][0].clone();
    assert_narrow(&first("(t^2, t^3 - 2t)")["parameterBoxes"][1], ROOT_OF_TWO);
    assert_narrow(&first("(t^4, t^2 (t^2 - 2)^2), 1.2 <= t")["parameterBoxes"][0], "1.2");
    assert_narrow(&first("(sin t, sin 2t)")["parameterBoxes"][1], HALF_TURN);
    assert_narrow(&first("(sin(pi t), sin(2 pi t))")["parameterBoxes"][1], "1");
    assert_eq!(
        first("(3t/(1 + t^3), 3t^2/(1 + t^3))")["parameterBoxes"],
        json!([[["0", "0"]], null])
    );
    let improper = answer("topology", &json!(["(t^2, (t^2 - 2)^2), t >= 0", digits]));
    assert_narrow(&improper["vertices"][1]["parameterBoxes"][0], ROOT_OF_TWO);
    assert_narrow(&improper["edgeParameters"][0][0]["boxes"][1], ROOT_OF_TWO);

    let hull = answer("convexHull", &json!(["(t, (t^2 - 2)^2), -2 <= t <= 2", digits]));
    let bitangent = list(&hull["boundary"]).iter().find(|piece| piece["type"] == "I").unwrap();
    assert_narrow(&bitangent["parameterBoxes"][1], ROOT_OF_TWO);
    let hull = answer("convexHull", &json!(["(t, t^2, t^3), 0 <= t <= sqrt(2)", digits]));
    let last = list(&hull["vertices"]).iter().find(|vertex| vertex["point"][1] == 2.0).unwrap();
    assert_narrow(&last["parameterBoxes"][0], ROOT_OF_TWO);

    for vertex in list(&answer("topology", &json!(["r = 1 + 2 cos(3θ/2)"]))["vertices"]) {
        for (value, enclosure) in
            list(&vertex["parameters"]).iter().zip(list(&vertex["parameterBoxes"]))
        {
            let near = |end: &BigRational| (to_f64(end) - value.as_f64().unwrap()).abs() < 1e-12;
            assert!(range(enclosure).iter().all(near), "{vertex}");
        }
    }
}

#[test]
fn vertices_have_their_multiplicities_in_fibers() {
    for (text, expected) in [
        ("x = y^2", 2),
        ("x = y^5", 5),
        ("y^2 = x^3", 2),
        ("x^2 = y^3", 3),
        ("(x^2 - y^3)^2 = 0", 3),
        ("x (y - x) = 0", 1),
    ] {
        let topology = answer("topology", &json!([text]));
        let origin = list(&topology["vertices"]).iter().find(|v| v["point"] == json!([0.0, 0.0]));
        assert_eq!(origin.unwrap()["fiberMultiplicity"], expected, "{text}");
    }
}

#[test]
fn conditions_split_a_rur() {
    let shape = |arguments: Value| {
        let rur = answer("rur", &arguments);
        let size = |c: &Value| (list(&c["f"]).len() - 1, c["multiplicity"].as_u64().unwrap());
        list(&rur["components"]).iter().map(size).collect::<Vec<_>>()
    };
    assert_eq!(shape(json!([["x^2 = 1", "y^2 = 1", "x != y"]])), [(2, 1)]);
    assert_eq!(shape(json!([["x^3 = x^2", "y = x"], { "where": ["x != 1"] }])), [(1, 2)]);
    assert_eq!(shape(json!([["x^4 = 1", "y = x"], { "where": ["x y = -1"] }])), [(2, 1)]);
    assert_eq!(shape(json!([["x^2 = 1", "y^2 = 1"], { "where": ["x^2 != y^2"] }])), []);
    seeded(10, |rng| {
        let [a, b, c] = [(); 3].map(|()| rng.i32(-2..3));
        let equations = json!(["x^3 = x", "(y^2 - 4)(y - x)^2 = 0"]);
        let wanted = json!({ "where": [format!("({a})x + y != {b}"), format!("x y != {c}")] });
        let kept = points("solve", &json!([equations, wanted]));
        let rur = answer("rur", &json!([equations, wanted]));
        let at = |polynomial: &Value, t: f64| {
            let terms = list(polynomial).iter().rev();
            terms.fold(0.0, |sum, c| sum * t + c.as_str().unwrap().parse::<f64>().unwrap())
        };
        let components = list(&rur["components"]);
        assert_eq!(components.iter().map(|c| list(&c["f"]).len() - 1).sum::<usize>(), kept.len());
        for point in kept {
            let t = point[0] + rur["a"].as_f64().unwrap() * point[1];
            let own = components.iter().find(|c| at(&c["f"], t) == 0.0).unwrap();
            assert_eq!(["fx", "fy"].map(|part| at(&own[part], t) / at(&own["f1"], t)), point[..]);
        }
    });
}

#[test]
fn one_object_of_options_may_serve_several_calls() {
    let wanted = json!({ "where": ["x > 0"] });
    assert_eq!(refusal("rur", &json!([["x^2 = 1", "y = x"], wanted])), ErrorCode::Invalid);
    assert_eq!(answer("svg", &json!(["y = x", wanted])), answer("svg", &json!(["y = x"])));
}

#[test]
fn a_box_cuts_a_parametric_curve() {
    let summary = |curve: &str, bounds: Value| {
        let arguments = json!([curve, { "box": bounds }]);
        let topology = answer("topology", &arguments);
        let count =
            |kind: &str| list(&topology["vertices"]).iter().filter(|v| v["kind"] == kind).count();
        assert_eq!(list(&answer("embedding", &arguments)["ends"]).len(), 0);
        answer("svg", &arguments);
        if let Some(faces) = topology["faces"].as_u64() {
            assert_eq!(list(&answer("faces", &arguments)["faces"]).len() as u64, faces);
        }
        [topology["components"].as_u64().unwrap() as usize, count("end"), count("singular")]
    };
    for (curve, bounds, expected) in [
        ("(t, t^3 + t)", json!([[-1, 1], [-1, 1]]), [1, 2, 0]),
        ("(t, 1/t)", json!([[-2, 2], [-2, 2]]), [2, 4, 0]),
        ("(t^2, t^4)", json!([[-1, 2], [-1, 9]]), [1, 2, 0]),
        ("(3t/(1 + t^3), 3t^2/(1 + t^3))", json!([[-2, 2], [-2, 2]]), [1, 2, 1]),
        ("x = cos t; y = sin t", json!([[-1, 1], [-1, 1]]), [1, 0, 0]),
        ("(cos t, sin t)", json!([[1, 2], [-1, 1]]), [1, 0, 1]),
        ("(cos t, sin t)", json!([[2, 3], [-1, 1]]), [0, 0, 0]),
        ("r = cos(3θ)", json!([["-1/4", "1/4"], ["-1/4", "1/4"]]), [1, 6, 1]),
        ("(t, 1)", json!([[0, 1], [1, 2]]), [1, 2, 0]),
        ("(t - t, 1)", json!([[0, 1], [2, 3]]), [0, 0, 0]),
        // The acnode is at (1/3, 0).
        ("(t^2 + 4/3, t^3 + t)", json!([["1/3", 3], [-1, 1]]), [2, 2, 1]),
        ("(t^2 + 4/3, t^3 + t)", json!([["1/3 + 10^-60", 3], [-1, 1]]), [1, 2, 0]),
        ("(t^2 + 4/3, t^3 + t)", json!([[0, 1], [0, 1]]), [1, 0, 1]),
        ("(cos t, sin t, cos 2t)", json!([[-1, 1], [-1, 1], [0, 1]]), [2, 4, 0]),
        ("(t, t^2, t^3)", json!([[1, 2], [-1, 0], [0, 1]]), [0, 0, 0]),
    ] {
        assert_eq!(summary(curve, bounds.clone()), expected, "{curve} {bounds}");
    }
    let (cube, twisted) = (json!([[0, 1], [0, 1], [0, 1]]), "(t, t^2, t^3)");
    let drawing =
        answer("draw", &json!([twisted, { "box": cube, "window": [[-2, 2], [-2, 2], [-2, 2]] }]));
    let line = list(&drawing["polylines"][0]["points"]);
    assert!(line.iter().all(|point| (-0.01..1.01).contains(&point[2].as_f64().unwrap())));
    answer("svg", &json!([twisted, { "box": cube, "viewpoint": [3, 2, 1] }]));
    let place = |point: Value, bounds: Value| {
        answer("locate", &json!(["(t^2 + 1, t^3 + t)", point, { "box": bounds }]))["on"].clone()
    };
    assert_eq!(place(json!([2, 2]), json!([[0, 3], [0, 3]])), "edge");
    assert_eq!(place(json!([2, -2]), json!([[0, 3], [0, 3]])), "face");
    assert_eq!(place(json!([0, 0]), json!([[0, 3], [0, 3]])), "vertex");
    for (curve, bounds, code) in [
        ("(t, t^2)", json!([[0, 1], [0, 1], [0, 1]]), ErrorCode::Invalid),
        ("(t, t^2)", json!([[1, 0], [0, 1]]), ErrorCode::Invalid),
        ("(t, t^2)", json!([[0, "pi"], [0, 1]]), ErrorCode::Unsupported),
        ("(t, exp t)", json!([[0, 1], [0, 1]]), ErrorCode::Unsupported),
    ] {
        assert_eq!(refusal("topology", &json!([curve, { "box": bounds }])), code, "{curve}");
    }
}
