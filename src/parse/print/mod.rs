//! Expressions as plain text and as LaTeX. The parser reads both back to the same value.

use num_traits::Signed;

use crate::parse::expr::{Combinator, Expr, Node, Relation};
use crate::parse::function::Function;
use crate::parse::tokens::words;

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl Relation {
    pub fn to_text(self) -> &'static str {
        ["=", "!=", "<", "<=", ">", ">="][self as usize]
    }

    pub fn to_latex(self) -> &'static str {
        ["=", "\\ne", "<", "\\le", ">", "\\ge"][self as usize]
    }
}

impl Expr {
    /// Plain text with the structure that was typed. `names` has one entry for each variable.
    pub fn to_text(&self, names: &[&str]) -> String {
        Printer { names, is_latex: false, out: String::new() }.finish(self)
    }

    /// LaTeX with the structure that was typed. `names` has one entry for each variable.
    pub fn to_latex(&self, names: &[&str]) -> String {
        let names: Vec<_> = names.iter().map(|name| name_to_latex(name)).collect();
        let names = &names.iter().map(String::as_str).collect::<Vec<_>>();
        Printer { names, is_latex: true, out: String::new() }.finish(self)
    }

    fn binding(&self) -> Binding {
        match &self.node {
            Node::Number(value) if value.is_negative() => Binding::Sum,
            Node::Number(value) if !value.is_integer() => Binding::Product,
            Node::Sum(_) | Node::Negative(_) => Binding::Sum,
            Node::Product(_) | Node::Reciprocal(_) => Binding::Product,
            Node::Power(..) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    fn as_divisor(&self) -> Option<&Expr> {
        match &self.node {
            Node::Reciprocal(divisor) => Some(divisor),
            _ => None,
        }
    }
}

struct Printer<'a> {
    names: &'a [&'a str],
    is_latex: bool,
    out: String,
}

impl Printer<'_> {
    fn finish(mut self, expr: &Expr) -> String {
        self.expr(expr);
        self.out
    }

    fn put(&mut self, text: &str, latex: &str) {
        self.out.push_str(if self.is_latex { latex } else { text });
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.node {
            Node::Number(value) if self.is_latex => self.out += &number_to_latex(value),
            Node::Number(value) => self.out += &value.to_string(),
            Node::Variable(index) => self.out += self.names[*index],
            Node::Pi => self.put("pi", "\\pi"),
            Node::Negative(operand) => {
                self.out.push('-');
                self.operand(operand, Binding::Product);
            }
            Node::Sum(terms) => self.sum(terms),
            Node::Product(factors) => self.product(factors),
            Node::Reciprocal(_) => self.product(std::slice::from_ref(expr)),
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Call(function, argument) => self.call(*function, argument),
            Node::Compound(combinator, operands) => self.compound(*combinator, operands),
        }
    }

    /// Brackets `expr` unless it binds as tightly as `needed`.
    fn operand(&mut self, expr: &Expr, needed: Binding) {
        if expr.binding() < needed { self.bracketed(expr) } else { self.expr(expr) }
    }

    fn bracketed(&mut self, expr: &Expr) {
        self.put("(", "\\left(");
        self.expr(expr);
        self.put(")", "\\right)");
    }

    fn sum(&mut self, terms: &[Expr]) {
        for (index, term) in terms.iter().enumerate() {
            match &term.node {
                Node::Negative(_) if index == 0 => self.expr(term),
                Node::Negative(operand) => {
                    self.out += " - ";
                    self.operand(operand, Binding::Product);
                }
                _ => {
                    self.out += if index == 0 { "" } else { " + " };
                    self.operand(term, Binding::Product);
                }
            }
        }
    }

    fn product(&mut self, factors: &[Expr]) {
        if self.is_latex {
            return self.latex_product(factors);
        }
        for (index, factor) in factors.iter().enumerate() {
            self.out += match (index, factor.as_divisor()) {
                (0, None) => "",
                (0, Some(_)) => "1/",
                (_, None) => "*",
                (_, Some(_)) => "/",
            };
            self.operand(factor.as_divisor().unwrap_or(factor), Binding::Power);
        }
    }

    /// Each run of factors, with the divisors after it, is one fraction.
    fn latex_product(&mut self, factors: &[Expr]) {
        let is_divisor = |factor: &Expr| factor.as_divisor().is_some();
        for (index, run) in factors.chunk_by(|a, b| is_divisor(b) || !is_divisor(a)).enumerate() {
            let (above, below) = run.split_at(run.iter().take_while(|f| !is_divisor(f)).count());
            let above: Vec<_> = above.iter().collect();
            let below: Vec<_> = below.iter().filter_map(Expr::as_divisor).collect();
            if below.is_empty() {
                self.juxtapose(&above, index > 0);
                continue;
            }
            self.out += if index > 0 { " \\cdot \\frac" } else { "\\frac" };
            for part in [above, below] {
                self.out.push('{');
                match part[..] {
                    [] => self.out.push('1'),
                    [only] => self.expr(only),
                    _ => self.juxtapose(&part, false),
                }
                self.out.push('}');
            }
        }
    }

    fn juxtapose(&mut self, factors: &[&Expr], follows_factor: bool) {
        for (index, factor) in factors.iter().enumerate() {
            let start = self.out.len();
            self.operand(factor, Binding::Product);
            let (before, new) = self.out.split_at(start);
            let is_numeric =
                new.starts_with(|c: char| c.is_ascii_digit()) || new.starts_with("\\frac");
            let joins_word =
                before.ends_with(char::is_alphabetic) && new.starts_with(char::is_alphabetic);
            if index > 0 || follows_factor {
                let gap = if is_numeric {
                    " \\cdot "
                } else if joins_word {
                    " "
                } else {
                    ""
                };
                self.out.insert_str(start, gap);
            }
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) {
        let is_exponential = matches!(base.node, Node::Call(Function::Exp, _));
        if is_exponential && self.is_latex {
            self.bracketed(base)
        } else {
            self.operand(base, Binding::Atom)
        }
        self.put("^", "^{");
        self.operand(exponent, if self.is_latex { Binding::Sum } else { Binding::Atom });
        self.put("", "}");
    }

    fn call(&mut self, function: Function, argument: &Expr) {
        let (opening, closing) = match function {
            Function::Sqrt if self.is_latex => ("\\sqrt{", "}"),
            Function::Abs if self.is_latex => ("\\left|", "\\right|"),
            Function::Floor if self.is_latex => ("\\left\\lfloor ", "\\right\\rfloor "),
            Function::Ceil if self.is_latex => ("\\left\\lceil ", "\\right\\rceil "),
            Function::Gamma if self.is_latex => ("\\Gamma\\left(", "\\right)"),
            Function::Factorial if self.is_latex => {
                let is_leaf = argument.operands().next().is_none();
                if is_leaf {
                    self.operand(argument, Binding::Atom)
                } else {
                    self.bracketed(argument)
                }
                return self.out.push('!');
            }
            _ => {
                self.function_name(function.name());
                return self.bracketed(argument);
            }
        };
        self.out += opening;
        self.expr(argument);
        self.out += closing;
    }

    fn function_name(&mut self, name: &str) {
        const COMMANDS: &str = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan \
            exp ln min max";
        let is_command = COMMANDS.split(' ').any(|command| command == name);
        self.put("", if is_command { "\\" } else { "\\operatorname{" });
        self.out += name;
        self.put("", if is_command { "" } else { "}" });
    }

    fn compound(&mut self, combinator: Combinator, operands: &[Expr]) {
        match combinator {
            Combinator::Piecewise => self.piecewise(operands),
            Combinator::Compare(relation) => {
                self.expr(&operands[0]);
                let sign = if self.is_latex { relation.to_latex() } else { relation.to_text() };
                self.out += &format!(" {sign} ");
                self.expr(&operands[1]);
            }
            Combinator::And | Combinator::Or => {
                let word = combinator.name();
                for (index, operand) in operands.iter().enumerate() {
                    if index > 0 {
                        self.put(&format!(" {word} "), &format!(" \\text{{ {word} }} "));
                    }
                    let is_looser = matches!(operand.node, Node::Compound(Combinator::Or, _));
                    if is_looser { self.bracketed(operand) } else { self.expr(operand) }
                }
            }
            _ => {
                self.function_name(combinator.name());
                self.put("(", "\\left(");
                for (index, operand) in operands.iter().enumerate() {
                    self.out += if index > 0 { ", " } else { "" };
                    self.expr(operand);
                }
                self.put(")", "\\right)");
            }
        }
    }

    /// In Desmos's braces, or as TeX's `cases`.
    fn piecewise(&mut self, operands: &[Expr]) {
        self.put("{", "\\begin{cases} ");
        for (index, piece) in operands.chunks(2).enumerate() {
            if index > 0 {
                self.put(", ", " \\\\ ");
            }
            match piece {
                [condition, value] => {
                    self.expr(if self.is_latex { value } else { condition });
                    self.put(": ", " & ");
                    self.expr(if self.is_latex { condition } else { value });
                }
                _ => {
                    self.expr(&piece[0]);
                    self.put("", " & \\text{otherwise}");
                }
            }
        }
        self.put("}", " \\end{cases}");
    }
}

/// A decimal if it has a short one, and otherwise a fraction.
fn number_to_latex(value: &num_rational::BigRational) -> String {
    const MOST_DECIMALS: u32 = 20;
    let sign = if value.is_negative() { "-" } else { "" };
    let (numerator, denominator) = (value.numer().magnitude(), value.denom().magnitude());
    let unit = num_bigint::BigUint::from(10u128.pow(MOST_DECIMALS));
    if value.is_integer() {
        format!("{sign}{numerator}")
    } else if (&unit % denominator).bits() == 0 {
        let digits = format!("{:021}", numerator * (unit / denominator));
        let (whole, decimals) = digits.split_at(digits.len() - MOST_DECIMALS as usize);
        format!("{sign}{whole}.{}", decimals.trim_end_matches('0'))
    } else {
        format!("{sign}\\frac{{{numerator}}}{{{denominator}}}")
    }
}

pub fn name_to_latex(name: &str) -> String {
    let split = name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len());
    let subscript = name[split..].replace(['_', '{', '}'], "");
    let stem = name[..split].replace(['{', '}'], "");
    let stem = match words::greek_name(&stem) {
        Some(word) => format!("\\{word}"),
        None if stem.chars().count() > 1 => format!("\\mathit{{{stem}}}"),
        None => stem,
    };
    if subscript.is_empty() { stem } else { format!("{stem}_{{{subscript}}}") }
}
