//! A scene as TikZ. It needs `\usepackage{tikz}` and nothing else.

use super::numeral::{length, lowered};
use super::scene::{Anchor, Primitive, Scene, SceneItem, Typeface};
use super::style::Rgb;
use crate::graph::Pixel;

const POINTS_PER_PIXEL: f64 = 0.5;
/// TeX reads its input a line at a time, into a buffer of fixed size.
const POINTS_PER_LINE: usize = 5;

impl Scene {
    /// TeX cannot hold a coordinate beyond this.
    pub const MAX_TIKZ_SIDE_PX: u32 = 16_000;

    /// A `tikzpicture` environment.
    pub fn to_tikz(&self) -> String {
        let frame = format!("(0,0) rectangle {}", coordinate(self.size));
        let mut tikz = format!(
            "\\begin{{tikzpicture}}[x={POINTS_PER_PIXEL}pt, y=-{POINTS_PER_PIXEL}pt, line cap=round, \
             line join=round, inner sep=0, font=\\scriptsize]\n\\clip {frame};\n"
        );
        if let Some(background) = self.background {
            tikz += &format!("\\fill[{}] {frame};\n", color_option(background));
        }
        for shape in &self.shapes {
            tikz += &commands(shape);
        }
        tikz + "\\end{tikzpicture}\n"
    }
}

fn commands(SceneItem { role, color, opacity, form }: &SceneItem) -> String {
    let mut common = color_option(*color);
    if *opacity < 1.0 {
        common += &format!(", opacity={opacity}");
    }
    let points = |pixels: f64| length(pixels * POINTS_PER_PIXEL) + "pt";
    let body: String = match form {
        Primitive::Lines { lines, width, is_dashed } => {
            let dashes = if *is_dashed { ", dashed" } else { "" };
            let start = format!("\\draw[{common}, line width={}{dashes}]", points(*width));
            let end = |line: &[Pixel]| if line.len() == 1 { " -- +(0,0)" } else { "" };
            lines.iter().map(|line| format!("{start} {}{};\n", path(line), end(line))).collect()
        }
        Primitive::Area(polygons) => {
            let cycles: String =
                polygons.iter().map(|side| format!("\n  {} -- cycle", path(side))).collect();
            format!("\\fill[{common}]{cycles};\n")
        }
        Primitive::Dot { centre, radius, is_open } => {
            let verb = if *is_open { "draw" } else { "fill" };
            format!(
                "\\{verb}[{common}] {} circle[radius={}];\n",
                coordinate(*centre),
                points(*radius)
            )
        }
        Primitive::Texts { texts, anchor, face } => {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let shape = if *face == Typeface::Italic { "\\itshape " } else { "" };
            let node = |(at, text): &(Pixel, String)| {
                format!(
                    "\\node[{common}, anchor={anchor}] at {} {{{shape}{}}};\n",
                    coordinate(*at),
                    escape(text)
                )
            };
            texts.iter().map(node).collect()
        }
    };
    format!("% {role}\n{body}")
}

fn color_option(color: Rgb) -> String {
    let [red, green, blue] = color.channels();
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn coordinate([x, y]: Pixel) -> String {
    format!("({},{})", length(x), length(y))
}

fn path(points: &[Pixel]) -> String {
    let mut text = String::new();
    for (index, &point) in points.iter().enumerate() {
        if index > 0 {
            text += if index % POINTS_PER_LINE == 0 { "\n  -- " } else { " -- " };
        }
        text += &coordinate(point);
    }
    text
}

/// Text that stays text: no character of it can start a command, a group or a comment.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for symbol in text.chars() {
        if let Some(digit) = lowered(symbol).filter(char::is_ascii_digit) {
            escaped += &format!("$^{digit}$");
            continue;
        }
        match symbol {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', symbol]),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' | '>' | '|' => escaped.extend(['$', symbol, '$']),
            '−' => escaped += "$-$",
            '⁻' => escaped += "$^-$",
            '×' => escaped += "$\\times$",
            '…' => escaped += "\\dots{}",
            _ if symbol.is_control() => escaped.push(' '),
            _ => escaped.push(symbol),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_tex() {
        assert_eq!(
            escape("}\\input{a}%\n^^5c"),
            r"\}\textbackslash{}input\{a\}\% \textasciicircum{}\textasciicircum{}5c"
        );
        assert_eq!(escape("−2×10⁻⁴"), r"$-$2$\times$10$^-$$^4$");
    }
}
