//! The room that text takes. No font is at hand, so widths are estimates that err on the wide side.

/// Lines are broken at this width even in a wider figure, where they would be hard to follow.
const MAX_LINE_PX: f64 = 900.0;

/// In pixels, at the figure's font size.
pub(super) fn plain_width(text: &str) -> f64 {
    let width = |symbol| match symbol {
        '\u{300}'..='\u{36f}' => 0.0,
        ' ' | 'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' => 4.3,
        'f' | 'r' | 't' | '(' | ')' | '-' => 5.4,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2190}'.. => 13.0,
        'A'..='Z' | '=' | '+' | '<' | '>' | '\u{391}'..='\u{4ff}' => 10.0,
        _ => 7.7,
    };
    text.chars().map(width).sum()
}

/// Lines that fit in `width`. They break at spaces, or else inside a word that is too long.
pub(super) fn wrapped(text: &str, width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut start, mut space) = (0, None);
    for (index, symbol) in text.char_indices() {
        if symbol == ' ' {
            space = Some(index);
        } else if index > start
            && plain_width(&text[start..index + symbol.len_utf8()]) > width.min(MAX_LINE_PX)
        {
            lines.push(text[start..space.unwrap_or(index)].into());
            start = space.take().map_or(index, |space| space + 1);
        }
    }
    lines.push(text[start..].into());
    lines
}

/// Whether it is one letter, perhaps with primes or an index, which is set as a variable is.
pub(super) fn is_symbol(text: &str) -> bool {
    let mut symbols = text.chars();
    symbols.next().is_some_and(|first| matches!(first, 'A'..='Z' | 'a'..='z' | 'Α'..='ω'))
        && symbols.all(|mark| matches!(mark, '\'' | '′' | '″' | '₀'..='₉'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_fit_and_lose_nothing() {
        assert_eq!(wrapped("a cubic and its node", 80.0), ["a cubic and", "its node"]);
        assert_eq!(wrapped("曲线的奇点", 30.0), ["曲线", "的奇", "点"]);
        assert_eq!(wrapped("ab", -5.0), ["a", "b"]);
    }
}
