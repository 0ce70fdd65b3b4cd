//! Any SVG path data is read, or refused at a position inside it.

#![no_main]

use libfuzzer_sys::fuzz_target;
use truecurve::ErrorCode;
use truecurve::budget::Budget;
use truecurve::fuzzing::path;

fuzz_target!(|text: &str| {
    // Under a short budget, only a loop that never polls it counts as a hang.
    match Budget::within_ms(100.0).run(|| path(text)) {
        Ok(pieces) => pieces.iter().take(20).for_each(|piece| drop(piece.polynomials())),
        Err(error) => {
            assert_ne!(error.code(), ErrorCode::Internal, "{error}");
            assert!(error.position().unwrap_or(0) <= text.encode_utf16().count(), "{error}");
        }
    }
});
