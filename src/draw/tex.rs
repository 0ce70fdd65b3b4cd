//! Plain text as TeX that pdfLaTeX compiles with no package, in its default font encoding.

/// Each word is a character, and then what it is in math mode.
const MATH: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta
    ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma
    ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta ∆\Delta Θ\Theta
    Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega <{<} >{>} |{|} −{-} ×{\times} ÷{\div}
    ±{\pm} ∓{\mp} ·{\cdot} ⋅{\cdot} ∙{\cdot} •{\bullet} ∘{\circ} ∗{*} ≤{\le} ⩽{\le} ≥{\ge} ⩾{\ge}
    ≠{\ne} ≈{\approx} ≡{\equiv} ∼{\sim} ≃{\simeq} ≅{\cong} ∝{\propto} ≪{\ll} ≫{\gg} √\surd ∛^3\!\surd
    ∞\infty ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int ∮\oint ∈{\in} ∉{\notin} ⊂{\subset} ⊃{\supset}
    ⊆{\subseteq} ⊇{\supseteq} ∪{\cup} ∩{\cap} ∖{\setminus} ∅\emptyset ∀\forall ∃\exists ¬\neg
    ∧{\wedge} ∨{\vee} →{\to} ←{\gets} ↔{\leftrightarrow} ↑{\uparrow} ↓{\downarrow} ↦{\mapsto}
    ⇒{\Rightarrow} ⇐{\Leftarrow} ⇔{\Leftrightarrow} ⊥{\perp} ∥{\|} ‖{\|} ∣{|} ∠\angle △\triangle
    ⊕{\oplus} ⊗{\otimes} ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle ′' ″'' ‴''' °^\circ
    ℓ\ell ℏ\hbar ℵ\aleph ⋯\cdots §\mathsection †\dagger ½\frac12 ⅓\frac13 ⅔\frac23 ¼\frac14 ¾\frac34
    ℕ\mathbf{N} ℤ\mathbf{Z} ℚ\mathbf{Q} ℝ\mathbf{R} ℂ\mathbf{C} \\backslash {\{ }\}";
/// Pairs of a character and the one that it raises, lowers or looks like.
const RAISED: &str = "⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻-⁼=⁽(⁾)ⁿnⁱiˣxʸyᵃaᵇbᵏkᵐmᵗtᵀT";
const LOWERED: &str = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-₌=₍(₎)ₐaₑeₒoₓxₕhₖkₗlₘmₙnₚpₛsₜtᵢiⱼjᵣr";
const ALIKE: &str = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧX‐-‑-⁄/∕/";
/// Combining marks, each with the accent of math mode that it is.
const ACCENTS: &str = "\u{302}\\hat \u{303}\\tilde \u{304}\\bar \u{305}\\bar \u{307}\\dot \u{308}\\ddot \u{20d7}\\vec";
/// Latin letters and marks that only the T1 encoding has, and those that none has.
const IN_T1: &str = "ĄąĘęĮįŲųÐðÞþĐđŊŋ«»‹›‚„";
const IN_NO_ENCODING: &str = "ĦħĸĿŀŉŦŧſ";

/// Text that stays text: no character of it can start a command, a group or a comment.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let mut symbols = text.chars().peekable();
    while let Some(symbol) = symbols.next() {
        let accent = symbols.peek().and_then(|&mark| spelling(ACCENTS, mark));
        match accent.filter(|_| symbol.is_ascii_alphabetic()) {
            Some(accent) => {
                escaped += &format!("${accent} {symbol}$");
                symbols.next();
            }
            None => escaped += &character(partner(ALIKE, symbol).unwrap_or(symbol)),
        }
    }
    // Fonts would join these into dashes.
    escaped.replace("--", "-{}-{}")
}

fn character(symbol: char) -> String {
    if let Some(math) = spelling(MATH, symbol) {
        return format!("${math}$");
    }
    for (table, script) in [(RAISED, '^'), (LOWERED, '_')] {
        if let Some(plain) = partner(table, symbol) {
            return format!("${script}{plain}$");
        }
    }
    match symbol {
        '#' | '$' | '%' | '&' | '_' => format!("\\{symbol}"),
        '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", symbol as u32),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{2028}'..='\u{202f}' => " ".into(),
        _ if symbol.is_control() => " ".into(),
        _ if IN_T1.contains(symbol) => in_encoding("T1", symbol),
        'Ё' | 'ё' | 'Є' | 'є' | 'І' | 'і' | 'Ї' | 'ї' | 'А'..='я' => {
            in_encoding("T2A", symbol)
        }
        _ if IN_NO_ENCODING.contains(symbol) => in_unicode_engines(symbol, &code_of(symbol)),
        ' '..='~'
        | 'À'..='ž'
        | '¡'
        | '¿'
        | '£'
        | '€'
        | '©'
        | '–'
        | '—'
        | '‘'
        | '’'
        | '“'
        | '”'
        | '…' => symbol.into(),
        _ => in_unicode_engines(symbol, &code_of(symbol)),
    }
}

/// The character if the document has loaded this font encoding, and else its code.
fn in_encoding(encoding: &str, symbol: char) -> String {
    let switched = format!("{{\\fontencoding{{{encoding}}}\\selectfont {symbol}}}");
    let choice =
        format!("\\ifcsname T@{encoding}\\endcsname{switched}\\else{}\\fi", code_of(symbol));
    in_unicode_engines(symbol, &choice)
}

/// XeTeX and LuaTeX, which define `\Umathchar`, take any character.
fn in_unicode_engines(symbol: char, otherwise: &str) -> String {
    format!("{{\\ifdefined\\Umathchar{{{symbol}}}\\else{otherwise}\\fi}}")
}

/// A character that cannot be set shows as its code, so that it is not lost in silence.
fn code_of(symbol: char) -> String {
    format!("[U+{:04X}]", symbol as u32)
}

fn spelling(table: &'static str, symbol: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|word| word.strip_prefix(symbol))
}

fn partner(pairs: &str, symbol: char) -> Option<char> {
    let mut symbols = pairs.chars();
    std::iter::from_fn(|| symbols.next().zip(symbols.next()))
        .find_map(|(key, partner)| (key == symbol).then_some(partner))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_tex() {
        assert_eq!(
            escape("}\\input{a}%\n^^5c"),
            r"$\}$$\backslash$input$\{$a$\}$\% \texttt{\char94}\texttt{\char94}5c"
        );
    }

    #[test]
    fn mathematics_is_spelled_in_ascii() {
        assert_eq!(escape("−2×10⁻⁴"), r"${-}$2${\times}$10$^-$$^4$");
        assert_eq!(escape("θ₁≤√π, x\u{304}"), r"$\theta$$_1$${\le}$$\surd$$\pi$, $\bar x$");
    }

    #[test]
    fn other_scripts_show_their_codes_in_pdftex() {
        assert_eq!(escape("é中"), r"é{\ifdefined\Umathchar{中}\else[U+4E2D]\fi}");
    }
}
