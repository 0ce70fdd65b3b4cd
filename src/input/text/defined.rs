//! The letters and functions of the option `definitions`, written out where a text uses them.
//!
//! Sums, products and derivatives are written out with them. A letter whose value is rational stays a letter, as one of the `parameters` does.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::names::{GivenDefinition, Names};
use crate::error::{Error, ErrorCode, Result};
use crate::parse::grammar::heading::Heading;
use crate::parse::limits::{self, MAX_CLAUSES, MAX_NESTING};
use crate::parse::tokens::lexer::{self, NameTable};
use crate::parse::tokens::source::SourceText;
use crate::parse::tokens::token::TokenKind;
use crate::parse::{Combinator, Expr, Node, Series};

/// A position would be taken for one in the text, so the message quotes the definition instead.
fn blame(text: &str, error: &Error) -> Error {
    let code = if error.code() == ErrorCode::Syntax { ErrorCode::Invalid } else { error.code() };
    let quoted: String = text.trim().chars().take(60).collect();
    Error::new(code, format!("in the definition \"{quoted}\": {}", error.message()))
}

/// The name that `text` defines, and whether it is a function's.
pub(super) fn defined_name(text: &str) -> Result<(String, bool)> {
    let source = SourceText::new(text)?;
    let start = source.text.trim_start();
    let word =
        &start[..start.bytes().take_while(|b| b.is_ascii_alphanumeric() || *b == b'_').count()];
    // A word that is not one name already, such as `area`, is made one.
    for declared in [&[][..], &[word]] {
        let mut table = NameTable::default();
        let tokens = lexer::tokenize(&source, declared, &mut table)?;
        if let Some(Heading { name, arguments, .. }) = Heading::of(&tokens) {
            return Ok((table.spellings.swap_remove(name), !arguments.is_empty()));
        }
        let is_known = tokens.first().is_none_or(|first| {
            first.kind != TokenKind::Unsupported && (first.end - first.start) as usize >= word.len()
        });
        if is_known || word.bytes().all(|byte| b"xy".contains(&byte)) {
            break;
        }
    }
    Err(Error::invalid("expected the form a = 2 or f(x) = x^2"))
}

impl<'a> Names<'a> {
    /// Gives the name that `text` defines its meaning.
    pub(super) fn define(&mut self, text: &'a str) -> Result<()> {
        let (spelling, is_function) = defined_name(text).map_err(|error| blame(text, &error))?;
        let name = self.intern(&spelling)?;
        if ["x", "y"].contains(&&*spelling) {
            return Err(blame(text, &Error::invalid(format!("{spelling} is an axis"))));
        }
        if name == self.declared.len() {
            self.declared.push(spelling);
        } else if self.definition_of(name).is_none() {
            return Err(Error::invalid(format!("{spelling} is given two meanings")));
        }
        self.table.functions |= u128::from(is_function) << name;
        self.definitions.push(GivenDefinition { name, text, formula: None });
        Ok(())
    }

    fn definition_of(&self, name: usize) -> Option<usize> {
        self.definitions.iter().position(|definition| definition.name == name)
    }

    /// A text that is itself among the definitions is the graph of its function, and does not call it.
    pub(super) fn unmark_heading(&self, source: &SourceText, first: &mut TokenKind) -> Result<()> {
        let TokenKind::Defined(name) = *first else { return Ok(()) };
        for definition in self.definitions.iter().filter(|known| known.name == usize::from(name)) {
            let own = SourceText::new(definition.text)?;
            if own
                .text
                .split_whitespace()
                .flat_map(str::chars)
                .eq(source.text.split_whitespace().flat_map(str::chars))
            {
                *first = TokenKind::Name(name);
            }
        }
        Ok(())
    }

    fn formula(&mut self, index: usize) -> Result<Rc<(Vec<usize>, Expr)>> {
        let GivenDefinition { name, text, ref formula } = self.definitions[index];
        if let Some(formula) = formula {
            return Ok(formula.clone());
        }
        if self
            .definitions
            .iter()
            .any(|other| other.name == name && other.text.trim() != text.trim())
        {
            return Err(Error::invalid(format!("{} is defined twice", self.all()[name])));
        }
        let mut read = || {
            let source = SourceText::new(text)?;
            let tokens = self.tokenize(&source)?;
            let heading =
                Heading::of(&tokens).ok_or_else(|| Error::invalid("an argument is a function"))?;
            Ok((heading.arguments.clone(), heading.value(&source)?))
        };
        let formula = Rc::new(read().map_err(|error| blame(text, &error))?);
        Ok(self.definitions[index].formula.insert(formula).clone())
    }

    /// From the operands of a [`Combinator::Series`].
    fn series(
        &mut self,
        series: Series,
        operands: &mut [Expr],
        open: &mut Vec<usize>,
        depth: usize,
    ) -> Result<Node> {
        let mut ends = [0_i64; 2];
        for (end, typed) in ends.iter_mut().zip(&mut operands[1..]) {
            self.write_out(typed, open, depth + 1)?;
            let refusal = |message: String| Error::invalid(message).at(typed.position);
            let unset = typed.find(&mut |part| {
                part.as_variable().is_some_and(|name| self.value(name).is_none())
            });
            if let Some(name) =
                unset.and_then(Expr::as_variable).and_then(|name| self.all().get(name))
            {
                return Err(refusal(format!(
                    "{name} counts terms, so it needs a value, such as {name} = 5"
                )));
            }
            let value =
                if unset.is_none() { self.bind(typed.clone(), &[])?.to_rational()? } else { None };
            let whole =
                value.filter(|value| value.is_integer()).and_then(|value| value.numer().to_i32());
            *end = whole
                .ok_or_else(|| refusal("an index must run between whole numbers".into()))?
                .into();
            self.note(typed);
        }
        if ends[1] - ends[0] >= MAX_CLAUSES as i64 {
            let message = format!("there are more terms than the limit of {MAX_CLAUSES}");
            return Err(Error::limit(message).at(operands[2].position));
        }
        let (index, mut terms) = (&operands[0], Vec::new());
        for value in ends[0]..=ends[1] {
            let value =
                (index.as_variable().unwrap_or_default(), Node::integer(value).at(index.position));
            let mut term = operands[3].substituted(&[value], &mut self.copies_left)?;
            self.write_out(&mut term, open, depth + 1)?;
            terms.push(term);
        }
        Ok(match (terms.len(), series) {
            (0, _) => Node::integer(u8::from(series == Series::Product)),
            (1, _) => terms.remove(0).node,
            (_, Series::Sum) => Node::Sum(terms),
            (_, Series::Product) => Node::Product(terms),
        })
    }

    /// From the operands of a [`Combinator::Derivative`], which are written out already.
    fn derivative(&mut self, is_total: bool, operands: &[Expr]) -> Result<Expr> {
        let [function, variable, place] = [0, 1, 2].map(|index| &operands[index]);
        let (index, left) = (variable.as_variable().unwrap_or_default(), &mut self.copies_left);
        // A defined letter may have brought the variable in under its own name.
        let renaming =
            place.as_variable().filter(|_| is_total).map(|name| (name, variable.clone()));
        let derivative =
            function.substituted(renaming.as_slice(), left)?.derivative(index, left)?;
        derivative.substituted(&[(index, place.clone())], left)
    }

    /// Writes out the definitions that `expr` uses. `open` lists those that it is part of.
    pub(super) fn write_out(
        &mut self,
        expr: &mut Expr,
        open: &mut Vec<usize>,
        depth: usize,
    ) -> Result<()> {
        if depth > 4 * MAX_NESTING && !open.is_empty() {
            return Err(limits::too_deep(expr.position));
        }
        if let Node::Compound(Combinator::Series(series), operands) = &mut expr.node {
            *expr = self.series(*series, operands, open, depth)?.at(expr.position);
            return Ok(());
        }
        expr.operands_mut().try_for_each(|operand| self.write_out(operand, open, depth + 1))?;
        let (name, given) = match &mut expr.node {
            Node::Variable(name) if self.value(*name).is_none() => (*name, Vec::new()),
            Node::Compound(Combinator::Defined(name), given) => {
                (usize::from(*name), std::mem::take(given))
            }
            Node::Compound(Combinator::Derivative { is_total }, operands) => {
                *expr = self.derivative(*is_total, operands)?;
                return Ok(());
            }
            _ => return Ok(()),
        };
        let Some(index) = self.definition_of(name) else { return Ok(()) };
        let position = expr.position;
        let refusal = |message: String| Err(Error::invalid(message).at(position));
        let formula = self.formula(index).map_err(|error| expr.blamed_for(error))?;
        let (spelling, (arguments, value)) = (&self.all()[name], &*formula);
        if open.contains(&name) {
            return refusal(format!("{spelling} is defined in terms of itself"));
        }
        if arguments.len() != given.len() {
            let ending = if arguments.len() == 1 { "" } else { "s" };
            return refusal(format!("{spelling} takes {} argument{ending}", arguments.len()));
        }
        // The arguments go in first, so that they never capture a letter of another definition.
        let mut value = value.clone();
        value.place(position);
        let pairs: Vec<_> = arguments.iter().copied().zip(given).collect();
        let mut value = value.substituted(&pairs, &mut self.copies_left)?;
        open.push(name);
        self.write_out(&mut value, open, depth + 1)?;
        open.pop();
        let mut is_unset =
            |part: &Expr| part.as_variable().is_some_and(|name| self.value(name).is_none());
        if pairs.is_empty()
            && value.find(&mut is_unset).is_none()
            && let Some(number) = self.bind(value.clone(), &[])?.to_rational()?
        {
            self.note(&value);
            self.values[name] = Some(number);
        } else {
            *expr = value;
        }
        Ok(())
    }
}
