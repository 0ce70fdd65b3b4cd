//! The stated limits, from both sides.

use super::read;
use crate::ErrorCode;
use crate::input::{self, Scope, reading};
use crate::parse;
use crate::parse::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use crate::parse::tokens::source::SourceText;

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

/// `term`, over and over, between `start` and `end`.
fn long_text(start: &str, term: &str, end: &str) -> String {
    [start, &term.repeat((MAX_TEXT_BYTES - 2000) / term.len()), end].concat()
}

#[test]
fn a_long_text_is_refused_from_a_short_part_of_it() {
    let deep = nest("(", "y", ")", MAX_NESTING + 1);
    for (start, term, end, culprit) in [
        ("", "x+", "y^2000", "2000"),
        ("", "1 + ", "x^600*y^600", "y^600"),
        ("y = ", "ab-", "(x^40)^40", "40"),
        ("(", "1.5*x**2*y+", "1)^400", "400"),
        ("", "sin(x+1)+", "2^300000", "300000"),
        ("", "\\frac{1}{2}x^{456}y^{321}+", "x^{1001}", "1001}"),
        ("", "(x+1)^2+", &deep, &deep[MAX_NESTING..]),
    ] {
        let text = long_text(start, term, end);
        let abridged = SourceText::new(&text).unwrap().abridged().unwrap().expect(term);
        assert!(abridged.text.len() < text.len() / 16, "{term}");
        for error in [&*abridged.text, &text].map(|t| reading(t, &Scope::default()).unwrap_err()) {
            assert_eq!(error.code(), ErrorCode::Limit, "{term}: {error}");
        }
        let position = reading(&text, &Scope::default()).unwrap_err().position().unwrap();
        assert_eq!(&text[position..], culprit);
    }
}

#[test]
fn abridging_refuses_nothing_that_is_within_the_limits() {
    let ones = "-1".repeat(600_000);
    for (text, wanted) in [
        (format!("x^(600002{ones}) = y"), "x^2 - y = 0"),
        (format!("pow(x, (600002{ones})) = y"), "x^2 - y = 0"),
        (format!("{}x^-1+2000x", "0+".repeat(600_000)), "(2000*x^2 + 1)/x = 0"),
        (format!("{}1e-1+99999999+x", "0+".repeat(600_000)), "10*x + 999999991 = 0"),
    ] {
        assert_eq!(read(&text).text, wanted);
    }
}

#[test]
fn a_path_is_measured_before_it_is_drawn() {
    let arcs = "a1 2 3 0 1 1 1".repeat(200_000);
    for end in ["h1".repeat(300_001), "h1e2000".into()] {
        assert_eq!(parse::path(&format!("M0 0{arcs}{end}")).unwrap_err().code(), ErrorCode::Limit);
    }
    let commands = "m1 1l1 1h1v1c1 1 2 2 3 1s1 1 2 1q1 1 2 0t1 1a1 1 0 011 1z";
    assert_eq!(parse::path(&(commands.to_owned() + &" ".repeat(600_000))), parse::path(commands));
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
        let error = input::curve(text, &Scope::default()).expect_err(&format!("{text:.40}"));
        assert_eq!(error.code(), ErrorCode::Limit, "{text:.40}: {error}");
    }
}
