//! Every call reads a text in one way.

use serde_json::json;

use super::{answer, call, points, refusal};
use crate::ErrorCode::{Invalid, Syntax, Unsupported};

/// Curves in x and y, each of which meets y = x, and only at rational points.
const NOTATIONS: [&str; 24] = [
    "y = x^2",
    "x^2 - y",
    "f(x) = x^2",
    "y(x) = 2 - x",
    "x -> x^2 - 2",
    "@(x) x.^2 - 6",
    "lambda x: x**2",
    "f[x_] := 3x - 4",
    "g := x -> x^3;",
    "f(y) = y^2",
    "x(y) = 2y - 1",
    "y(y) = x",
    "x(y) = x + 2",
    "x(x) = y + 2",
    "f(x) = x^2 {x > 1/2}",
    "f(x) = 4/x",
    "f(x) = |x - 2|",
    "f(y, x) = y - 2x + 1",
    "c: x² + y² = 2",
    "Plot[x^2 - 2, {x, -1, 1}]",
    "Plot[3]",
    "plot(2x - 3, x = 0..1)",
    "fplot(@(x) x.^2)",
    "ContourPlot[y == x^2, {y, 0, 1}, {x, 0, 1}]",
];

#[test]
fn solutions_lie_on_the_curves_that_are_drawn() {
    for (index, first) in NOTATIONS.iter().enumerate() {
        assert!(!points("solve", &json!([[first, "y = x"]])).is_empty(), "{first}");
        for second in NOTATIONS[..index].iter().chain([&"y = x"]) {
            let canonical =
                [first, second].map(|text| answer("parse", &json!([text]))["text"].clone());
            let solve = |pair| call("solve", &json!([pair])).map_err(|error| error.code());
            let solutions = solve(json!([first, second]));
            let places = |all: &serde_json::Value| -> Vec<_> {
                all.as_array().unwrap().iter().map(|one| one["point"].clone()).collect()
            };
            let wanted = solve(json!(canonical));
            assert_eq!(
                solutions.as_ref().map(places),
                wanted.as_ref().map(places),
                "{first}; {second}"
            );
            let all = solutions.iter().flat_map(|all| all.as_array().unwrap());
            for point in all.filter_map(|solution| solution.get("exact")) {
                for curve in [first, second] {
                    assert_ne!(answer("locate", &json!([curve, point]))["on"], "face", "{curve}");
                }
            }
        }
    }
}

#[test]
fn every_call_on_systems_reads_graphs() {
    let (graphs, plain) = (["f(x) = x^2", "g(x) = x + 2"], ["y = x^2", "y = x + 2"]);
    assert_eq!(points("solve", &json!([graphs])), [[-1.0, 1.0], [2.0, 4.0]]);
    assert_eq!(points("solve", &json!([graphs.join("\n")])), [[-1.0, 1.0], [2.0, 4.0]]);
    assert_eq!(points("solve", &json!([["f(z) = z^2", "g(z) = 2z"]])), [[0.0, 0.0], [2.0, 4.0]]);
    assert_eq!(points("solve", &json!([plain, {"where": ["h(x) = 2x"]}])), [[2.0, 4.0]]);
    assert_eq!(points("solve", &json!([plain, {"where": ["x = 0..3"]}])), [[2.0, 4.0]]);
    assert_eq!(points("solve", &json!([["(u, v) = (1, 2)"]])), [[1.0, 2.0]]);
    assert_eq!(points("solve", &json!([["u = v^2, v = 0..1, u = 0..1", "v = 2"]])), [[2.0, 4.0]]);
    for name in ["rur", "triangular"] {
        assert_eq!(answer(name, &json!([graphs])), answer(name, &json!([plain])));
    }
    let options = json!({"box": [[-2, 2], [-2, 2], [-2, 2]]});
    let shadow = |name, texts| answer(name, &json!([texts, options]));
    let cubic = shadow("project", json!(["x = z^2 - 1", "y = z^3 - z"]));
    assert_eq!(shadow("project", json!(["x(z) = z^2 - 1", "f(z) = z^3 - z"])), cubic);
    let outline = shadow("silhouette", json!("z = x^2 + z^2 - y"));
    assert_eq!(shadow("silhouette", json!("f(z) = z - (x^2 + z^2 - y)")), outline);
    let line = shadow("project", json!(["z = x", "y = z"]));
    assert_eq!(shadow("project", json!(["z(x) = x", "y = z"])), line);
}

#[test]
fn a_line_may_end_in_a_bracket() {
    let text = |typed: &str| answer("parse", &json!([typed]))["text"].clone();
    assert_eq!(text("x = cos(t)\ny = sin(t)"), text("(cos t, sin t)"));
    assert_eq!(text("y = (x + 1)\nx {x >= 0}"), text("y = (x + 1) x {x >= 0}"));
    assert_eq!(text("y = (x + 1)\n(x - 1)"), text("y = x^2 - 1"));
    assert_eq!(points("solve", &json!([["y = 2(x + 1)\n-x = 1"]])), [[-1.0, 0.0]]);
}

#[test]
fn functions_and_plain_unknowns_keep_their_meaning() {
    for text in ["f(x) = x^2 - 4", "r(t) = t^2 - 4", "t -> t^2 - 4", "x(x) = 4", "Plot[x^2 - 4]"] {
        assert_eq!(points("roots", &json!([text])), [[-2.0], [2.0]]);
    }
    let signs = json!({"signsOf": ["g(x) = x - 1", "g(x) = x - y", "y(x) = x"]});
    assert_eq!(answer("solve", &json!([["x = 1", "y = 2"], signs]))[0]["signs"], json!([0, -1, 1]));
    let probe = json!({"signsOf": ["g(v, u) = u"]});
    assert_eq!(points("solve", &json!([["u = 1", "v = 2"], probe])), [[1.0, 2.0]]);
    assert_eq!(points("solve", &json!([["r = 2", "r + s = 5"]])), [[2.0, 3.0]]);
    assert_eq!(points("solve", &json!([["[x + y - 3, x - 1]"]])), [[1.0, 2.0]]);
    let plane = json!({"variables": ["r", "θ"]});
    assert_eq!(points("solve", &json!([["r = 2θ", "θ = 1"], plane])), [[2.0, 1.0]]);
}

#[test]
fn what_is_drawn_as_another_curve_is_refused() {
    for (first, second, code) in [
        ("r = θ", "r = 2θ - 1", Unsupported),
        ("r = 2", "θ = 1", Unsupported),
        ("r = 2", "x = 1", Unsupported),
        ("r(t) = t", "t = s", Unsupported),
        ("PolarPlot[t, {t, 0, 1}]", "t = s", Unsupported),
        ("(x, x^2)", "y = 1", Unsupported),
        ("t, t^2", "t = s", Unsupported),
        ("x(t) = t; y(t) = t^2", "t = 1", Unsupported),
        ("ParametricPlot[{s t, t - 1}, {t, 0, 1}]", "s = 0", Unsupported),
        ("f(v, u) = v - u^2", "u + v = 2", Invalid),
        ("f(x) = x^2 - y", "x = 1", Invalid),
        ("f(s) = s^2", "g(t) = t", Invalid),
    ] {
        assert_eq!(refusal("solve", &json!([[first, second]])), code, "{first}");
    }
}

#[test]
fn commands_of_other_systems_are_solved() {
    for command in [
        "solve([x**2 + y**2 - 2, x - y], [x, y])",
        ">>> x, y = symbols('x y')\n>>> sp.solve((Eq(x**2 + y**2, 2), Eq(x, y)), x, y, dict=True)",
        "f = x**2 + y**2 - 2\ng = x - y\nsol = nonlinsolve([f, g], (x, y))",
        "eq1 = Eq(x**2 + y**2, 2)\neq2 = Eq(x, y)\nsolve([eq1, eq2])",
        "sage: solve([x^2 + y^2 == 2, x == y], x, y, solution_dict=True)",
        "Solve[{x^2 + y^2 == 2, x == y}, {x, y}]",
        "In[1]:= NSolve[x^2 + y^2 == 2 && x == y, {y, x}, Reals, WorkingPrecision -> 20]",
        "Reduce[{u^2 + v^2 == 2, u == v}, Reals]",
        "solve({x^2 + y^2 = 2, x = y}, {x, y}, explicit);",
        "eqs := {x^2 + y^2 = 2, x = y}: \nRealDomain:-solve(eqs, {x, y});",
        "syms x y\neqns = [x^2 + y^2 == 2, x == y];\nS = solve(eqns, [x y], 'Real', true)",
        "[solx, soly] = vpasolve(x^2 + y^2 == 2, x == y, x, y)",
        "Solutions({x² + y² = 2, x = y}, {x, y})",
    ] {
        assert_eq!(points("solve", &json!([[command]])), [[-1.0, -1.0], [1.0, 1.0]], "{command}");
    }
    for command in
        ["fsolve({x^2 = 1, x = y}, {x = 0..2, y});", "Solve[x^2 == 1 && x == y && x > 0]"]
    {
        assert_eq!(points("solve", &json!([[command]])), [[1.0, 1.0]], "{command}");
    }
    assert_eq!(points("solve", &json!([["solve([u - 1, v - 2], [v, u])"]])), [[2.0, 1.0]]);
    for command in ["solveset(x**2 - 4, x, domain=S.Reals)", "Roots[x^2 == 4, x]", "solve(t^2 - 4)"]
    {
        assert_eq!(points("roots", &json!([command])), [[-2.0], [2.0]], "{command}");
    }
}

#[test]
fn no_part_of_a_command_is_lost() {
    for (command, code) in [
        ("Solve[{2x == 1, x == y}, {x, y}, Integers]", Unsupported),
        ("Solve[{2x == 1, x == y}, Modulus -> 3]", Unsupported),
        ("solve([2*x - 1, x - y], positive=True)", Unsupported),
        ("solve([x == 1, y == 2], [x y], 'Real', false)", Unsupported),
        ("solve([x - a, y], [x, y])", Invalid),
        ("solve([x - 1, y], [x, y], (1, 1))", Syntax),
        ("solve([x + y == 1 x - y == 0], [x y])", Syntax),
        ("x = 2; solve([x + y, y - 1])", Syntax),
        ("y = x^2; solve([y, y - x])", Syntax),
        ("2 solve([x, y])", Syntax),
        ("solve([x, y]) + 1", Syntax),
        ("solve()", Syntax),
        ("solve([], x)", Syntax),
        ("e1 =; solve([e1, x])", Syntax),
    ] {
        assert_eq!(refusal("solve", &json!([[command]])), code, "{command}");
    }
    assert_eq!(refusal("roots", &json!(["solve(x^2 - 2, y)"])), Invalid);
    assert_eq!(refusal("svg", &json!(["solve([t - 1, t^2 - 1], t)"])), Syntax);
}
