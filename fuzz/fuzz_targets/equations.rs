//! Any text is read or refused at a position inside it, and canonical text reads as itself.

#![no_main]

use libfuzzer_sys::fuzz_target;
use truecurve::ErrorCode::{Internal, Limit, Timeout};
use truecurve::budget::Budget;
use truecurve::fuzzing::{CurveFormula, Scope, curve, reading, system};
use truecurve::{CurveKind, Result};

/// Runs `work` under a short budget, so that only a loop that never polls it counts as a hang.
fn attempt<T>(text: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    Budget::within_ms(100.0).run(work).inspect_err(|error| {
        assert_ne!(error.code(), Internal, "{error}");
        assert!(error.position().unwrap_or(0) <= text.encode_utf16().count(), "{error}");
    })
}

fn lower(text: &str, scope: &Scope) -> Result<()> {
    match curve(text, scope)? {
        CurveFormula::Implicit(curve) => curve.polynomial().map(drop),
        CurveFormula::Parametric(curve) => curve.rational().map(drop),
    }
}

fuzz_target!(|text: &str| {
    let mut scope = Scope::default();
    if let Ok(first) = attempt(text, || reading(text, &scope)) {
        let names = if first.kind == CurveKind::Implicit { &["x", "y"][..] } else { &["t"] };
        // The text keeps other names for its variables only where these are taken by letters.
        // A letter e with no value may be read back as Euler's number.
        if !first.letters.iter().any(|letter| names.contains(&&**letter) || letter == "e") {
            let is_polar = first.text.contains('θ') && !first.letters.contains(&"θ".into());
            let variables = (!is_polar).then(|| names.iter().map(|&name| name.into()).collect());
            match attempt(&first.text, || {
                reading(&first.text, &Scope { variables, ..scope.clone() })
            }) {
                Ok(second) => assert_eq!(second.text, first.text),
                Err(error) => {
                    assert!([Limit, Timeout].contains(&error.code()), "{}: {error}", first.text)
                }
            }
        }
    }
    scope.parameters.push(("a".into(), truecurve::exact::parse("-3/2").unwrap()));
    let _ = attempt(text, || lower(text, &scope));
    let _ = attempt(text, || system(&[text], &scope));
});
