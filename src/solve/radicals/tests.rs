//! Signs of constants, with planted zeros.

use super::constant_sign;
use crate::input::{self, Scope};
use crate::testing::seeded;
use crate::{ErrorCode, Result};

fn sign(text: &str) -> Result<i8> {
    constant_sign(&input::constant(text, &Scope::default())?)
}

/// `zero` must be 0, and tell itself from numbers that no quick enclosure can.
fn assert_zero(zero: &str) {
    for (nudge, wanted) in [("", 0), ("+ 10^-400", 1), ("- 10^-400", -1)] {
        assert_eq!(sign(&format!("{zero} {nudge}")), Ok(wanted), "{zero:.200} {nudge}");
    }
}

#[test]
fn classical_identities() {
    assert_zero("sqrt(2) + sqrt(8) - sqrt(18)");
    assert_zero("sqrt(2) + sqrt(3) - sqrt(5 + 2sqrt(6))");
    assert_zero("sqrt(3 - 2sqrt(2)) + 1 - sqrt(2)");
    assert_zero("sqrt(10 + 2sqrt(6) + 2sqrt(10) + 2sqrt(15)) - sqrt(2) - sqrt(3) - sqrt(5)");
    assert_zero("sqrt(2 + sqrt(2)) sqrt(2 - sqrt(2)) - sqrt(2)");
    assert_zero("cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) - 1");
    assert_zero("cbrt(cbrt(2) - 1) - cbrt(1/9) + cbrt(2/9) - cbrt(4/9)");
    assert_zero("4^(1/4) - sqrt(2) + (-8)^(2/3) - 4");
    assert_zero("|1 - sqrt(2)| - 1/(1 + sqrt(2))");
    assert_zero("sqrt(sqrt(2) sqrt(3) - sqrt(6))");
    assert_zero("sqrt(1/(2 - cbrt(2))) sqrt(2 - cbrt(2)) - 1");
    assert_zero("(1 + sqrt(2))^3000 (1 - sqrt(2))^3000 - 1");
}

#[test]
fn a_conjugate_that_vanishes_is_not_mistaken_for_the_number() {
    let conjugate = "sqrt(10 + 2sqrt(6) + 2sqrt(10) + 2sqrt(15)) + sqrt(2) + sqrt(3) + sqrt(5)";
    assert_eq!(sign(&format!("1 + (sqrt(2) - 1)^2000 ({conjugate}) - 1")), Ok(1));
    assert_eq!(sign("sqrt(10^800 + 1) + sqrt(10^800 - 1) - 2*10^400"), Ok(-1));
}

#[test]
fn long_sums_cancel() {
    let sum = |term: &dyn Fn(u32) -> String| (2..52).map(term).collect::<Vec<_>>().join(" + ");
    assert_zero(&sum(&|k| format!("sqrt({}) - 3sqrt({k})", 9 * k)));
    assert_zero(&sum(&|k| format!("sqrt({k}) sqrt({}) - sqrt({})", k + 5, k * (k + 5))));
    assert_zero(&(sum(&|k| format!("1/(sqrt({k}) + sqrt({}))", k + 1)) + " - sqrt(52) + sqrt(2)"));
    assert_zero(&sum(&|k| format!("sqrt({} + 2sqrt({k})) - 1 - sqrt({k})", k + 1)));
    assert_zero(&sum(&|k| format!("sqrt(8 + 8sqrt({k})) - 2sqrt(2) sqrt(1 + sqrt({k}))")));
}

#[test]
fn the_root_of_a_square_is_the_absolute_value() {
    seeded(60, |rng| {
        let mut term = || format!("({})*{}^(1/{})", rng.i32(-9..10), rng.u32(1..30), rng.u32(2..4));
        let value = format!("{} + {} + 1/3", term(), term());
        let known = sign(&value).unwrap();
        assert_zero(&format!("sqrt(({value})^2) - ({known})*({value})"));
    });
}

#[test]
fn sizes_that_would_overflow_an_exponent_are_refused() {
    let product = vec!["((1+1)^2048)^2048"; 1 << 15].join("*");
    for huge in ["(((1+1)^65536)^65536)^32", "(((1/(1+1))^65536)^65536)^32", &product] {
        assert_eq!(sign(&format!("{huge} - 2")).map_err(|e| e.code()), Err(ErrorCode::Limit));
    }
    assert_eq!(sign("sqrt(99)^250000 - 1"), Ok(1));
}

#[test]
fn undefined_constants_are_refused() {
    for text in ["sqrt(1 - sqrt(2))", "1/(sqrt(8) - 2sqrt(2))", "0*sqrt(-10^-500)", "0^-1"] {
        assert_eq!(sign(text).unwrap_err().code(), ErrorCode::Invalid, "{text}");
    }
    assert_eq!(sign("sin(1)^2 + cos(1)^2 - 1").unwrap_err().code(), ErrorCode::Unsupported);
}
