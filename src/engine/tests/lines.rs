//! Lines that serve each other.

use serde_json::{Value, json};

use super::{answer, call};

fn split(text: &str) -> Value {
    json!(text.split(" | ").collect::<Vec<_>>())
}

/// The two lists give one figure, and the second is read by the conventions of algebra.
fn assert_draws(conventions: &str, lines: &str, plain: &str) {
    let svg = |text: &str, conventions: &str| {
        let window = [[-3, 3], [-3, 3]];
        let options = json!({"conventions": conventions, "window": window, "size": [60, 60],
            "title": "", "axes": false});
        answer("svg", &json!([split(text), options]))
    };
    assert_eq!(svg(lines, conventions), svg(plain, "algebra"), "{lines}");
}

fn roles(conventions: &str, lines: &str) -> String {
    let lines = answer("parseLines", &json!([split(lines), {"conventions": conventions}]));
    let roles = lines.as_array().unwrap().iter().map(|line| line["role"].as_str().unwrap());
    roles.collect::<Vec<_>>().join(" ")
}

#[test]
fn what_was_an_error_is_shared_by_either_convention() {
    let cases = [
        ("a = 2 | y = a x", "y = 2x"),
        ("y = b x | b = a + c | c = 1/2 | a := 1", "y = 3x/2"),
        ("f(x) = x^2 | y = f(x - 1)", "y = x^2 | y = (x - 1)^2"),
        ("g(x) = f(x) + 1 | f(u) = a u^3 | a = 2", "y = 2x^3 + 1 | y = 2x^3"),
        ("d(u, v) = u^2 + v^2 | d(x, y) = 4 | y = d(x, 1)", "x^2 + y^2 = 4 | y = x^2 + 1"),
        ("rate = 2 | area(r) = rate r^2 | y = area(x) - 1", "y = 2x^2 | y = 2x^2 - 1"),
        ("r = 2 | x^2 + y^2 = r^2", "x^2 + y^2 = 4"),
        ("a_1 = 2 | r = a_{1} cos θ", "r = 2 cos θ"),
        ("x = cos t | y = sin t | y = 1", "(cos t, sin t) | y = 1"),
        ("y = 1 | x = t^2 | y = t | 0 <= t <= 1", "y = 1 | (t^2, t), 0 <= t <= 1"),
        ("(t^2, | a t) | a = 2", "(t^2, 2t)"),
        ("x = t | y = t^2 | t = 2", "x = 2 | y = 4"),
    ];
    for (lines, plain) in cases {
        assert_draws("algebra", lines, plain);
        assert_draws("calculator", lines, plain);
    }
}

#[test]
fn lines_that_could_be_read_alone_change_only_for_a_calculator() {
    let cases = [
        ("a = 2 | y = x", "definition curve"),
        ("a = 2 | b = 3a", "definition definition"),
        ("x(t) = cos t | y(t) = sin t", "curve continuation"),
        ("(t, t^2) | 0 < t < 1", "curve continuation"),
        ("f(x, y) = x y | f(x, y) = 1", "definition curve"),
        ("uv = 1 | u = v", "curve curve"),
        ("r = 2 | h = 4t - t^2", "curve curve"),
        ("A = (1, 2) | x = 1", "curve curve"),
    ];
    for (lines, for_calculator) in cases {
        assert_eq!(roles("algebra", lines), "curve curve", "{lines}");
        assert_eq!(roles("calculator", lines), for_calculator, "{lines}");
    }
}

#[test]
fn a_style_stays_with_its_curve() {
    let styles = json!([{}, {}, {"label": "circle"}, {"label": "line"}]);
    let lines = split("a = 1 | x = a cos t | y = sin t | y = x");
    let plain = json!([split("(cos t, sin t) | y = x"),
        {"title": "", "styles": [{"label": "circle"}, {"label": "line"}]}]);
    assert_eq!(
        answer("svg", &json!([lines, {"title": "", "styles": styles}])),
        answer("svg", &plain)
    );
}

#[test]
fn a_bad_definition_is_never_passed_over() {
    for lines in ["a = 2 + | y = x", "a = 1 | a = 2 | y = a x", "a = b | b = a | y = a x"] {
        let drawn = call("svg", &json!([split(lines), {"conventions": "calculator"}]));
        assert!(drawn.is_err(), "{lines}");
    }
}

#[test]
fn a_pasted_system_comes_apart() {
    for text in [
        "x^2 + y = 1\nx = y",
        "{x^2 + y = 1, x = y}",
        "solve([Eq(x**2 + y, 1), Eq(x, y)], [x, y])",
        r"\begin{cases} x^2 + y = 1 \\ x = y \end{cases}",
    ] {
        assert_eq!(answer("parseSystem", &json!([text])), split("x^2 + y = 1 | x = y"), "{text}");
    }
}
