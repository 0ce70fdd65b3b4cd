//! The stated limits, from both sides.

use super::read;
use crate::ErrorCode;
use crate::parse::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use crate::parse::{self, Scope};

fn nest(opening: &str, core: &str, closing: &str, depth: usize) -> String {
    [&opening.repeat(depth), core, &closing.repeat(depth)].concat()
}

const NESTINGS: [(&str, &str); 9] = [
    ("(", ")"),
    ("1+2(", ")"),
    ("-\\left(", "\\right)"),
    ("\\frac{1}{", "}"),
    ("sqrt(", ")"),
    ("|", "|"),
    ("sin ", ""),
    ("√", ""),
    ("x^", ""),
];

#[test]
fn the_deepest_nesting_is_accepted() {
    for (opening, closing) in NESTINGS {
        assert!(read(&nest(opening, "y", closing, MAX_NESTING - 1)).text.contains('y'));
    }
}

#[test]
fn large_input_within_the_limits_is_accepted() {
    assert_eq!(read(&("x+".repeat(100_000) + "y")).text, "100000*x + y = 0");
    assert_eq!(read(&("0.5x/3-".repeat(30_001) + "y")).text, "29999*x + 6*y = 0");
    assert_eq!(read(&("x".to_owned() + &"/1".repeat(100_000))).text, "x = 0");
    assert_eq!(read("(x+y+1)^200").text.matches('+').count(), 201 * 202 / 2 - 1);
    assert_eq!(read("2^100000 x = 2^99999 y").text, "2*x - y = 0");
    assert_eq!(read("1e30000 x = 1e29999").text, "10*x - 1 = 0");
}

#[test]
fn limits_are_checked_before_expanding() {
    let short = [
        "x^1000000000+y",
        "((x+y+1)^90)^90",
        "(x+y+1)^1000",
        "x+y=9^9^9^9",
        "x+y=1e999999999",
        "x+y=1e-99999999999999999999",
        "(x+y+1)^200*(x-y+1)^200*(x+2y+3)^200",
    ];
    let long = [
        " ".repeat(MAX_TEXT_BYTES) + "x",
        "x".repeat(2000),
        "1*".repeat(300_000) + "x",
        "eq=".repeat(100_000) + "x",
        "x=1,".repeat(2000),
        "(x+y+1)^200+".repeat(10_000) + "1",
    ];
    let deep = NESTINGS.map(|(opening, closing)| nest(opening, "y", closing, 100_000));
    for text in short.into_iter().chain(long.iter().chain(&deep).map(String::as_str)) {
        let error = parse::curve(text, &Scope::default()).expect_err(&format!("{text:.40}"));
        assert_eq!(error.code(), ErrorCode::Limit, "{text:.40}: {error}");
    }
}
