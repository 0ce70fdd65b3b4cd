//! The text as the lexer sees it: cut out of what a paste wraps around it, with each look-alike
//! character replaced by its plain spelling. Offsets map back to the text as typed.

use std::borrow::Cow;
use std::ops::Range;

use crate::budget;
use crate::error::Result;
use crate::parse::limits;

/// How unbraced digits after `^` are read: TeX takes one, plain text takes all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    /// Some exponents are braced, but nothing else says that this is TeX.
    Unclear,
    Tex,
}

pub struct SourceText<'a> {
    pub text: Cow<'a, str>,
    pub dialect: Dialect,
    /// The typed position of each byte of `text`, and of its end. Empty when nothing moved.
    positions: Vec<u32>,
}

impl<'a> SourceText<'a> {
    pub fn new(typed: &'a str) -> Result<Self> {
        limits::check_length(typed)?;
        let formulas = annotation(typed).or_else(|| displayed_formulas(typed));
        let has_command = typed.split('\\').skip(1).any(|after| !after.starts_with(['\r', '\n']));
        let dialect = if formulas.is_some() || has_command || typed.contains('$') {
            Dialect::Tex
        } else if typed.contains("^{") {
            Dialect::Unclear
        } else {
            Dialect::Plain
        };
        if formulas.is_none() && typed.is_ascii() {
            return Ok(Self { text: typed.into(), dialect, positions: Vec::new() });
        }
        let mut folded = Folded::default();
        let (mut offset, mut position) = (0, 0);
        let whole = 0..typed.len();
        for formula in formulas.unwrap_or_else(|| vec![whole]) {
            position += typed[offset..formula.start].encode_utf16().count() as u32;
            if offset > 0 {
                folded.push_str(";", position);
            }
            offset = formula.end;
            position = folded.append(&typed[formula], position)?;
        }
        folded.positions.push(position);
        Ok(Self { text: folded.text.into(), dialect, positions: folded.positions })
    }

    /// The source of `text`, whose bytes are those at `offsets` here.
    pub fn excerpt(&self, text: String, offsets: &[usize]) -> SourceText<'static> {
        let positions = offsets.iter().map(|&offset| self.position(offset) as u32).collect();
        SourceText { text: text.into(), dialect: self.dialect, positions }
    }

    /// The typed position, in UTF-16 units, of a byte of `text`.
    pub fn position(&self, offset: usize) -> usize {
        self.positions.get(offset).map_or(offset, |&position| position as usize)
    }
}

/// The TeX inside the HTML that KaTeX and MathJax pages put on the clipboard.
fn annotation(typed: &str) -> Option<Vec<Range<usize>>> {
    const OPENING: &str = "<annotation encoding=\"application/x-tex\">";
    let mut formulas = Vec::new();
    let mut offset = 0;
    while let Some(found) = typed[offset..].find(OPENING) {
        let start = offset + found + OPENING.len();
        offset = start + typed[start..].find("</annotation>")?;
        formulas.push(start..offset);
    }
    (!formulas.is_empty()).then_some(formulas)
}

/// The `{\displaystyle …}` parts of a paste from Wikipedia, if all else only repeats them.
fn displayed_formulas(typed: &str) -> Option<Vec<Range<usize>>> {
    let opening =
        ["{\\displaystyle", "{\\textstyle"].into_iter().find(|tag| typed.contains(tag))?;
    let mut formulas = Vec::new();
    let mut offset = 0;
    while let Some(found) = typed[offset..].find(opening) {
        let start = offset + found + opening.len();
        let mut depth = 1;
        let length = typed[start..].bytes().position(|byte| {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            depth == 0
        })?;
        if !is_echo(&typed[offset..offset + found], &typed[start..start + length]) {
            return None;
        }
        formulas.push(start..start + length);
        offset = start + length + 1;
    }
    typed[offset..].chars().all(|c| is_blank(c) || ",.;$".contains(c)).then_some(formulas)
}

/// Whether `loose` is empty, or the tokens of `formula` with their layout lost.
fn is_echo(loose: &str, formula: &str) -> bool {
    let tally = |text: &str| b"0123456789=+".map(|c| text.bytes().filter(|&b| b == c).count());
    loose.chars().all(|c| is_blank(c) || ",.;$".contains(c))
        || (!loose.contains(['\\', '^'])
            && tally(loose) == tally(formula)
            && loose.chars().filter(|c| c.is_alphanumeric()).count() > 1
            && !loose.trim_end().ends_with(['+', '-', '−', '*', '/', '=', '(']))
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'
        | '\u{2066}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

#[derive(Default)]
struct Folded {
    text: String,
    positions: Vec<u32>,
}

impl Folded {
    fn push_str(&mut self, plain: &str, position: u32) {
        self.text.push_str(plain);
        self.positions.resize(self.text.len(), position);
    }

    fn push(&mut self, plain: char, position: u32) {
        self.push_str(plain.encode_utf8(&mut [0; 4]), position);
    }

    /// Appends `typed`, which starts at `position`, and returns the position of its end.
    fn append(&mut self, typed: &str, mut position: u32) -> Result<u32> {
        let mut open_script = None;
        for c in typed.chars() {
            budget::spend(20)?;
            if !is_invisible(c) {
                let script = script_of(c);
                let opening = script.map(|(opening, _)| opening);
                if opening != open_script {
                    self.push_str(open_script.map_or("", |_| "}"), position);
                    self.push_str(opening.unwrap_or(""), position);
                    open_script = opening;
                }
                match script {
                    Some((_, plain)) => self.push(plain, position),
                    None => self.push_folded(c, position),
                }
            }
            position += c.len_utf16() as u32;
        }
        self.push_str(open_script.map_or("", |_| "}"), position);
        Ok(position)
    }

    fn push_folded(&mut self, c: char, position: u32) {
        if c.is_ascii() {
            self.push(c, position);
        } else if let Some(fraction) = vulgar_fraction(c) {
            self.push_mixed_number(fraction, position);
        } else if let Some(plain) = plain_symbol(c) {
            self.push_str(plain, position);
        } else {
            self.push(plain_letter(c), position);
        }
    }

    /// Whole digits just before a vulgar fraction add to it: 2½ is 5/2.
    fn push_mixed_number(&mut self, fraction: &str, position: u32) {
        let spaced = self.text.strip_suffix(' ').unwrap_or(&self.text);
        let before = spaced.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_mixed = before.len() < spaced.len() && !before.ends_with(['^', '.', '_']);
        let start = if is_mixed { before.len() } else { self.text.len() };
        let whole = self.text.split_off(start);
        let position = self.positions.get(start).copied().unwrap_or(position);
        self.positions.truncate(start);
        for piece in ["(", &whole, if is_mixed { "+" } else { "" }, fraction, ")"] {
            self.push_str(piece, position);
        }
    }
}

/// The opening that a raised or lowered character calls for, and its plain form.
fn script_of(c: char) -> Option<(&'static str, char)> {
    let look_up = |scripts: &str, plain: &str| {
        scripts.chars().position(|script| script == c).map(|i| char::from(plain.as_bytes()[i]))
    };
    if c.is_ascii() {
        return None;
    }
    let raised = look_up("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁿˣʸᵗᵃᵇᵏᵐ", "0123456789+-()/nxytabkm");
    raised.map(|plain| ("^{", plain)).or_else(|| Some(("_{", look_up("₀₁₂₃₄₅₆₇₈₉", "0123456789")?)))
}

fn vulgar_fraction(c: char) -> Option<&'static str> {
    let index = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞".chars().position(|fraction| fraction == c)?;
    "1/4 1/2 3/4 1/7 1/9 1/10 1/3 2/3 1/5 2/5 3/5 4/5 1/6 5/6 1/8 3/8 5/8 7/8".split(' ').nth(index)
}

fn plain_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{2010}'..='\u{2015}' | '−' | '﹣' | '➖' | '˗' => "-",
        '﹢' | '➕' | '\u{2064}' => "+",
        '×' | '·' | '⋅' | '∗' | '∙' | '•' | '✕' | '✖' | '⨯' | '⋆' | '・' => "*",
        '÷' | '∕' | '⁄' => "/",
        'ˆ' => "^",
        '≤' | '⩽' | '≦' => "<=",
        '≥' | '⩾' | '≧' => ">=",
        '≠' => "!=",
        '≔' => ":=",
        '⩵' | '\u{f431}' | '\u{f7d9}' | '﹦' => "=",
        '→' | '↦' => "->",
        '∣' | '│' => "|",
        '∧' => "&&",
        '、' | '\u{2063}' => ",",
        '。' => ".",
        '【' => "[",
        '】' => "]",
        '\u{2329}' | '\u{3008}' => "⟨",
        '\u{232a}' | '\u{3009}' => "⟩",
        '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        // Invisible function application and invisible times are both juxtaposition.
        '\u{2061}' | '\u{2062}' => " ",
        _ if c.is_whitespace() => " ",
        _ => return None,
    })
}

/// The plain form of a full-width character, or of a mathematical bold or italic one.
fn plain_letter(c: char) -> char {
    let code = u32::from(c);
    let plain = match code {
        0xff01..=0xff5e => code - 0xfee0,
        // Each style is a run of A to Z then a to z, of ten digits, or of 58 Greek letters.
        0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            capital @ 0..26 => u32::from('A') + capital,
            small => u32::from('a') + small - 26,
        },
        0x1d7ce..=0x1d7ff => u32::from('0') + (code - 0x1d7ce) % 10,
        0x1d6a8..=0x1d7c9 => match (code - 0x1d6a8) % 58 {
            capital @ 0..=24 => u32::from('Α') + capital,
            small @ 26..=50 => u32::from('α') + small - 26,
            53 => 'θ'.into(),
            55 => 'φ'.into(),
            _ => code,
        },
        _ => u32::from(match c {
            'ℎ' => 'h',
            'ℯ' | 'ⅇ' => 'e',
            'ϑ' => 'θ',
            'ϕ' => 'φ',
            'µ' => 'μ',
            // Cyrillic letters that cannot be told from x and y.
            '\u{445}' => 'x',
            '\u{443}' => 'y',
            _ => c,
        }),
    };
    char::from_u32(plain).unwrap_or(c)
}
