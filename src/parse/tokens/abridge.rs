//! A short part of a long text that breaks a limit only if the whole does.
//!
//! Reading megabytes takes seconds, but one pass over their bytes can leave out the terms of sums
//! that look no larger than earlier ones. No forecast in `limits` rises when a term is left out, so
//! a refusal of what remains holds for the whole. How terms are weighed affects only the speed.

use super::source::SourceText;
use crate::budget;
use crate::error::Result;
use crate::poly::multi::MAX_DEGREE;

/// A shorter text is read quickly enough.
const LONG_TEXT_BYTES: usize = 1 << 20;
/// This much is kept whole, for the limits that many terms break together.
const HEAD_BYTES: usize = 1 << 16;
/// Once this much has been kept, the rest is cut off.
const ENOUGH_BYTES: usize = 1 << 18;
const LONGEST_DROPPED_TERM: usize = 200;

/// The text outside all brackets, or inside one pair.
struct NestingLevel {
    /// False within exponents and arguments, where a lost term could raise a degree.
    is_plain: bool,
    /// Where the sign of the current term is, in the bytes kept.
    term: Option<usize>,
    /// The largest weight of a term so far.
    heaviest: usize,
}

impl SourceText<'_> {
    /// `None` if the text is short, or if too little of it can be left out.
    pub fn abridged(&self) -> Result<Option<SourceText<'static>>> {
        if self.text.len() < LONG_TEXT_BYTES {
            return Ok(None);
        }
        let (mut kept, mut offsets) = (Vec::new(), Vec::new());
        let mut level = NestingLevel { is_plain: true, term: None, heaviest: 0 };
        let mut outer = Vec::new();
        // The last two bytes that are not blank, and whether a sign there joins two terms.
        let (mut last, mut before_last, mut last_joins) = (b'=', b'=', false);
        for (offset, &byte) in self.text.as_bytes().iter().enumerate() {
            let is_sign = byte == b'+' || byte == b'-';
            let joins = is_sign && ends_operand(last);
            if kept.len() > ENOUGH_BYTES {
                let multiplies = matches!([last, byte], [b'x' | b'y' | b')', b'x' | b'y' | b'('])
                    || (last == b'*' && before_last != b'*' && byte.is_ascii_alphanumeric());
                if outer.is_empty() && (joins || multiplies) {
                    kept.truncate(kept.trim_ascii_end().len() - usize::from(last == b'*'));
                    break;
                } else if kept.len() > LONG_TEXT_BYTES {
                    return Ok(None);
                }
            }
            if joins && level.is_plain {
                budget::spend(100)?;
                if let Some(start) = level.term.filter(|&start| start > HEAD_BYTES) {
                    match weight(&kept[start..]) {
                        Some(weight) if weight <= level.heaviest => {
                            kept.truncate(start);
                            offsets.truncate(start);
                        }
                        weight => level.heaviest = weight.unwrap_or(level.heaviest).min(MAX_DEGREE),
                    }
                }
                level.term = Some(kept.len());
            } else if matches!(byte, b'(' | b'[' | b'{') {
                let is_factor = last_joins
                    || matches!(last, b'=' | b'(')
                    || (last == b'*' && before_last != b'*');
                let inner =
                    NestingLevel { is_plain: level.is_plain && is_factor, term: None, heaviest: 0 };
                outer.push(std::mem::replace(&mut level, inner));
            } else if matches!(byte, b')' | b']' | b'}') {
                let Some(enclosing) = outer.pop() else { return Ok(None) };
                level = enclosing;
            }
            kept.push(byte);
            offsets.push(offset);
            if !byte.is_ascii_whitespace() {
                (before_last, last, last_joins) = (last, byte, joins);
            }
        }
        offsets.truncate(kept.len());
        Ok(String::from_utf8(kept).ok().map(|text| self.excerpt(text, &offsets)))
    }
}

/// An e may start the exponent of a numeral.
fn ends_operand(byte: u8) -> bool {
    (byte.is_ascii_alphanumeric() && byte | 0x20 != b'e') || byte == b')' || byte == b'}'
}

/// About the degree of a term, or `None` if it must be kept: it is long, or holds more than
/// arithmetic, or an e, which could decide whether another e is Euler's number.
fn weight(term: &[u8]) -> Option<usize> {
    if term.len() > LONGEST_DROPPED_TERM {
        return None;
    }
    let (mut weight, mut base) = (0, 0);
    let mut exponent = None;
    for (index, &byte) in term.iter().enumerate() {
        let next = term.get(index + 1).copied().unwrap_or(b' ');
        match (byte, exponent) {
            (b'e' | b'E', _) if !next.is_ascii_alphanumeric() => return None,
            (b'a'..=b'z' | b'A'..=b'Z', _) => (weight, base, exponent) = (weight + 1, 1, None),
            (b')', _) => (base, exponent) = (weight, None),
            (b'^', _) => exponent = Some(0),
            (b'*', _) if next == b'*' || term[index - 1] == b'*' => exponent = Some(0),
            (b'0'..=b'9', Some(so_far)) => {
                let value = (10 * so_far + usize::from(byte - b'0')).min(MAX_DEGREE + 1);
                weight += base.max(1) * (value.max(1) - so_far.max(1));
                (weight, exponent) = (weight.min(MAX_DEGREE + 1), Some(value));
            }
            (b'0'..=b'9' | b'(' | b'{' | b' ' | b'\r' | b'\n', _) => {}
            (b'+' | b'-' | b'*' | b'/' | b'.' | b'}' | b'\\', _) => exponent = None,
            _ => return None,
        }
    }
    Some(weight)
}
