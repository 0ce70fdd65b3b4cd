//! What a session in another system puts before a formula: prompts and declarations.

/// Statements that start so only prepare the session.
const DECLARATIONS: [&str; 5] = ["syms ", "import ", "from sympy ", "restart", "with("];
/// So do those that hold one of these.
const DECLARING_CALLS: [&str; 5] = ["var(", "symbols(", "Symbol(", "PolynomialRing(", "> = QQ["];
/// No declaration is sought further into a line than this.
const LONGEST_DECLARATION: usize = 120;

/// The number of bytes of prompts and declarations at the start of `text`.
pub fn length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start();
        match after_prompt(rest).or_else(|| after_declaration(rest)) {
            Some(after) => rest = after,
            None => return text.len() - rest.len(),
        }
    }
}

/// After `>>>`, `sage:`, `In[1]:=`, `Out[1]=` or `In [1]:`.
fn after_prompt(text: &str) -> Option<&str> {
    if let Some(after) = [">>> ", ">> ", "> ", "sage:"].iter().find_map(|p| text.strip_prefix(p)) {
        return Some(after);
    }
    let number = ["In[", "In [", "Out["].iter().find_map(|prompt| text.strip_prefix(prompt))?;
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(']')?;
    [":=", ":", "="].iter().find_map(|sign| after.strip_prefix(sign))
}

fn after_declaration(text: &str) -> Option<&str> {
    let end = text.bytes().take(LONGEST_DECLARATION).position(|byte| b"\n;:".contains(&byte))?;
    let statement = &text[..end];
    let declares = DECLARATIONS.iter().any(|start| statement.starts_with(start))
        || DECLARING_CALLS.iter().any(|call| statement.contains(call));
    // A formula may declare its own variables, as `var('x')^2` does.
    (declares && !statement.contains(['+', '^', '-'])).then(|| &text[end + 1..])
}
