//! Lines that serve each other, as in a block or the app: definitions, and tuples on several lines.
//!
//! By the conventions of algebra, a list whose lines can all be read alone is left as it is.

use serde::Serialize;

use super::assemble::{self, TypedForm};
use super::defined::defined_name;
use super::names::{Conventions, Names, Scope};
use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::parse::grammar::heading::Heading;
use crate::parse::tokens::lexer::{self, NameTable};
use crate::parse::tokens::source::SourceText;
use crate::parse::tokens::token::TokenKind;

const AXES: [&str; 4] = ["x", "y", "X", "Y"];
/// Letters that are taken for a parameter or an angle, unless they have a value.
const PARAMETERS: [&str; 2] = ["t", "θ"];
/// Others that are, where both coordinates have them.
const RARE_PARAMETERS: [&str; 4] = ["φ", "s", "u", "τ"];
/// A bracket is closed within so many lines, or is an error.
const MAX_BRACKETED_LINES: usize = 12;

/// What one line is among the others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FigureLine {
    /// Whether it is drawn.
    pub role: LineRole,
    /// With the lines that continue it.
    pub text: String,
    /// The letter or function that it defines. A function of one argument is a curve too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub defines: Option<String>,
    /// The lines that it may need as definitions.
    pub definitions: Vec<String>,
}

/// What a line is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LineRole {
    /// It is drawn, unless it has an error.
    Curve,
    /// It only serves the others.
    Definition,
    /// It is part of the line above.
    Continuation,
    /// It has no text.
    Blank,
}

/// What a line shows when it is read alone.
struct LoneLine {
    head: Option<LineHead>,
    /// Every name in it but those of the head.
    names: Vec<String>,
    /// The names that it cannot do without a value for. All of them, if it cannot be read.
    wanted: Vec<String>,
    is_readable: bool,
    is_tuple: bool,
    /// Whether an argument of its head occurs on the right.
    uses_arguments: bool,
}

/// The left side of `a = …` or `f(x) = …`.
struct LineHead {
    name: String,
    arguments: Vec<String>,
    /// The name has several letters, and is their product unless it is defined.
    is_word: bool,
}

/// One result for each text. Nothing is refused here: a line that makes no sense is a curve.
pub fn sort_lines(texts: &[&str], scope: &Scope) -> Result<Vec<FigureLine>> {
    let mut lines: Vec<_> = texts.iter().map(|text| FigureLine::alone(text)).collect();
    let (mut lone, wide) = (Vec::new(), with_every_head(texts, scope)?);
    for text in texts {
        lone.push(LoneLine::read(text, [scope, &wide])?);
    }
    let is_calculator = scope.conventions == Conventions::Calculator;
    let is_whole =
        |(line, lone): (&FigureLine, &LoneLine)| line.role == LineRole::Blank || lone.is_whole();
    if !is_calculator && lines.iter().zip(&lone).all(is_whole) {
        return Ok(lines);
    }
    find_level_sets(&mut lone)?;
    join_lines(&mut lines, &mut lone, [scope, &wide])?;
    find_definitions(&mut lines, &lone, scope)?;
    for index in 0..lines.len() {
        lines[index].definitions = definitions_for(index, &lines, &lone)?;
        // A definition that cannot be read is left to fail as a curve, where its error shows.
        if lines[index].role == LineRole::Definition {
            let mut scope = scope.clone();
            scope.definitions.extend_from_slice(&lines[index].definitions);
            let text = lines[index].text.as_str().into();
            if tolerated(Names::new(&scope).and_then(|mut names| names.read(&text)))?.is_none() {
                (lines[index].role, lines[index].defines) = (LineRole::Curve, None);
            }
        }
    }
    Ok(lines)
}

impl FigureLine {
    /// A line that has nothing to do with any other.
    pub(crate) fn alone(text: &str) -> Self {
        let role = if text.trim().is_empty() { LineRole::Blank } else { LineRole::Curve };
        Self { role, text: text.into(), defines: None, definitions: Vec::new() }
    }
}

impl LoneLine {
    /// `wide` is the scope with every name that a line might define.
    fn read(text: &str, [scope, wide]: [&Scope; 2]) -> Result<Self> {
        let head = tolerated(LineHead::read(text))?;
        let body = text.split_once('=').filter(|_| head.is_some()).map_or(text, |sides| sides.1);
        let spelled = Names::new(wide).and_then(|mut names| {
            let tokens = names.tokenize(&SourceText::new(body)?)?;
            let mut spelled = Vec::new();
            for token in tokens {
                if let TokenKind::Name(index) | TokenKind::Defined(index) = token.kind
                    && !spelled.contains(&names.all()[usize::from(index)])
                {
                    spelled.push(names.all()[usize::from(index)].clone());
                }
            }
            Ok(spelled)
        });
        let mut names = tolerated(spelled)?.unwrap_or_default();
        let count = names.len();
        names.retain(|name| !head.iter().any(|head| head.arguments.contains(name)));
        let reading = tolerated(Names::new(scope).and_then(|mut names| {
            let typed = assemble::curve(names.read(&text.into())?, &mut names)?;
            let wanted = names.unset_letters(&typed.variables).into_iter();
            let wanted = wanted.map(|index| names.all()[index].clone()).collect();
            Ok((wanted, matches!(typed.form, TypedForm::Tuple(..))))
        }))?;
        let is_readable = reading.is_some();
        let (wanted, is_tuple) = reading.unwrap_or_else(|| (names.clone(), false));
        let uses_arguments = names.len() < count;
        Ok(Self { head, names, wanted, is_readable, is_tuple, uses_arguments })
    }

    fn is_whole(&self) -> bool {
        self.is_readable && self.wanted.is_empty()
    }

    fn has_any(&self, names: &[&str]) -> bool {
        self.names.iter().any(|name| names.contains(&name.as_str()))
    }

    /// Whether it gives this coordinate, in terms of no axis.
    fn gives(&self, axis: &str) -> bool {
        self.head.as_ref().is_some_and(|head| head.name == axis) && !self.has_any(&AXES)
    }
}

impl LineHead {
    fn read(text: &str) -> Result<Self> {
        let (name, _) = defined_name(text)?;
        let mut table = NameTable::default();
        let tokens = lexer::tokenize(&SourceText::new(text)?, &[&name], &mut table)?;
        let arguments = Heading::of(&tokens).map(|heading| heading.arguments).unwrap_or_default();
        let arguments = arguments.into_iter().map(|index| table.spellings[index].clone()).collect();
        let is_word = name.chars().take_while(char::is_ascii_alphabetic).count() > 1;
        if is_word && name.len() == 2 && name.contains(['x', 'y']) {
            return Err(Error::invalid("the left side is a product"));
        }
        Ok(Self { name, arguments, is_word })
    }
}

/// `scope`, with every name that a line might define, so that each is read as one name.
fn with_every_head(texts: &[&str], scope: &Scope) -> Result<Scope> {
    let mut wide = Scope { variables: None, parameters: Vec::new(), ..scope.clone() };
    for text in texts.iter().filter(|text| text.contains('=')) {
        if tolerated(LineHead::read(text))?.is_some_and(|head| !AXES.contains(&&*head.name)) {
            wide.definitions.push((*text).into());
        }
    }
    let is_defined = |name: &String| {
        wide.definitions.iter().any(|text| defined_name(text).is_ok_and(|found| found.0 == *name))
    };
    let given =
        scope.variables.iter().flatten().chain(scope.parameters.iter().map(|(name, _)| name));
    let variables = Some(given.filter(|name| !is_defined(name)).cloned().collect());
    Ok(Scope { variables, ..wide })
}

/// Any error but a timeout only means that the text is not of the form that was tried.
fn tolerated<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.code() == ErrorCode::Timeout => Err(error),
        result => Ok(result.ok()),
    }
}

/// Beside `f(x, y) = x^2 + y^2`, the line `f(x, y) = 4` uses f, and does not define it again.
fn find_level_sets(lone: &mut [LoneLine]) -> Result<()> {
    for index in 0..lone.len() {
        let Some(head) = lone[index].head.as_ref().filter(|head| !head.arguments.is_empty()) else {
            continue;
        };
        budget::spend(lone.len() * 10)?;
        let defines_it = |other: &LoneLine| {
            other.uses_arguments && other.head.as_ref().is_some_and(|own| own.name == head.name)
        };
        if !lone[index].uses_arguments
            && !AXES.contains(&&*head.name)
            && lone.iter().any(defines_it)
        {
            let (name, line) = (head.name.clone(), &mut lone[index]);
            line.names.push(name.clone());
            line.wanted.push(name);
            line.head = None;
        }
    }
    Ok(())
}

/// Joins the lines of a bracket, coordinates that have a line each, and then a range.
fn join_lines(lines: &mut [FigureLine], lone: &mut [LoneLine], scopes: [&Scope; 2]) -> Result<()> {
    let mut first = 0;
    while first < lines.len() {
        let (mut count, separator) = match bracketed_lines(&lines[first..]) {
            Some(count) if !lone[first].is_readable => (count, " "),
            _ => (coordinate_lines(first, lone, scopes[0]), ", "),
        };
        let texts: Vec<_> = lines[first..first + count].iter().map(|line| &*line.text).collect();
        let mut text = texts.join(separator);
        let mut is_tuple = lone[first].is_tuple;
        if count > 1 {
            lone[first] = LoneLine::read(&text, scopes)?;
            is_tuple = lone[first].is_tuple || separator == ", ";
        }
        if let Some(next) = lone.get(first + count)
            && is_tuple
            && next.head.is_none()
            && next.has_any(&PARAMETERS)
            && !next.has_any(&AXES)
            && !next.is_tuple
        {
            let longer = format!("{text}, {}", lines[first + count].text);
            let read = LoneLine::read(&longer, scopes)?;
            if read.is_tuple {
                (text, lone[first], count) = (longer, read, count + 1);
            }
        }
        lines[first].text = text;
        lines[first + 1..first + count]
            .iter_mut()
            .for_each(|line| line.role = LineRole::Continuation);
        first += count;
    }
    Ok(())
}

/// How many lines it takes to close a bracket that the first leaves open.
fn bracketed_lines(lines: &[FigureLine]) -> Option<usize> {
    let mut depth = 0;
    for (index, line) in lines.iter().take(MAX_BRACKETED_LINES).enumerate() {
        let count = |brackets: [char; 3]| line.text.matches(brackets).count() as i64;
        depth += count(['(', '[', '{']) - count([')', ']', '}']);
        if depth <= 0 {
            return (depth == 0 && index > 0).then_some(index + 1);
        }
    }
    None
}

/// 2 for `x = cos t` and `y = sin t`, 3 if z follows, and 1 for any other line.
fn coordinate_lines(first: usize, lone: &[LoneLine], scope: &Scope) -> usize {
    let [one, other, rest @ ..] = &lone[first..] else { return 1 };
    let is_in_order = one.gives("x") && other.gives("y");
    if !(is_in_order || one.gives("y") && other.gives("x")) {
        return 1;
    }
    let is_argument = |line: &LoneLine, name: &str| {
        line.head.iter().flat_map(|head| &head.arguments).any(|argument| argument == name)
    };
    let has = |line: &LoneLine, name: &str| line.has_any(&[name]) || is_argument(line, name);
    let is_free = |name: &str| {
        !scope.parameters.iter().any(|(valued, _)| valued == name)
            && !lone.iter().any(|line| line.gives(name))
    };
    let is_parameter = |name: &&str| {
        let is_usual = is_in_order && PARAMETERS.contains(name);
        let count = usize::from(has(one, name)) + usize::from(has(other, name));
        count > usize::from(!is_usual) && is_free(name)
    };
    match PARAMETERS.into_iter().chain(RARE_PARAMETERS).find(is_parameter) {
        Some(_) => 2 + usize::from(rest.first().is_some_and(|line| line.gives("z"))),
        None => 1,
    }
}

/// A function is always defined. A letter is where another line wants its value, and for a
/// calculator also where that value is a constant.
fn find_definitions(lines: &mut [FigureLine], lone: &[LoneLine], scope: &Scope) -> Result<()> {
    let is_calculator = scope.conventions == Conventions::Calculator;
    let mut has_found = true;
    while std::mem::take(&mut has_found) {
        for (index, own) in lone.iter().enumerate() {
            let Some(LineHead { name, arguments, is_word }) = &own.head else { continue };
            let is_variable =
                AXES.contains(&&**name) || scope.variables.iter().flatten().any(|v| v == name);
            if lines[index].role != LineRole::Curve
                || lines[index].defines.is_some()
                || is_variable
                || own.is_tuple
                || own.has_any(&AXES)
                || own.names.contains(name)
            {
                continue;
            }
            budget::spend(lines.len() * (own.names.len() + 1) * 20)?;
            let is_wanted = |name: &String| {
                lines.iter().zip(lone).enumerate().any(|(other, (line, lone))| match line.role {
                    _ if other == index => false,
                    LineRole::Definition => lone.names.contains(name),
                    LineRole::Curve if *is_word => !lone.is_whole() && lone.names.contains(name),
                    role => role == LineRole::Curve && lone.wanted.contains(name),
                })
            };
            let has_value = |name: &String| {
                name == "e"
                    || scope.parameters.iter().any(|(valued, _)| valued == name)
                    || scope
                        .definitions
                        .iter()
                        .any(|text| defined_name(text).is_ok_and(|found| found.0 == *name))
                    || lines.iter().any(|line| line.defines.as_ref() == Some(name))
            };
            let is_parameter = |name: &String| PARAMETERS.contains(&&**name) && !has_value(name);
            let is_constant = own.names.iter().all(|name| has_value(name) || is_wanted(name));
            let role = match arguments.len() {
                0 if own.names.iter().any(is_parameter) => continue,
                0 | 2.. if is_wanted(name) => LineRole::Definition,
                0 if is_calculator
                    && is_constant
                    && !is_word
                    && !["r", "ρ", "θ"].contains(&&**name) =>
                {
                    LineRole::Definition
                }
                0 => continue,
                _ => LineRole::Curve,
            };
            (lines[index].role, lines[index].defines) = (role, Some(name.clone()));
            has_found = true;
        }
    }
    Ok(())
}

/// The definitions of the names in a line, and of the names in those.
fn definitions_for(index: usize, lines: &[FigureLine], lone: &[LoneLine]) -> Result<Vec<String>> {
    let mut reached = vec![index];
    let mut done = 0;
    while let Some(&user) = reached.get(done) {
        budget::spend(lines.len() * 20)?;
        for (other, line) in lines.iter().enumerate() {
            let is_used = line.defines.as_ref().is_some_and(|name| lone[user].names.contains(name));
            if is_used && !reached.contains(&other) {
                reached.push(other);
            }
        }
        done += 1;
    }
    let is_word = lone[index].head.as_ref().is_some_and(|head| head.is_word);
    let needs_itself =
        is_word && lines[index].role == LineRole::Curve && lines[index].defines.is_some();
    Ok(reached[usize::from(!needs_itself)..]
        .iter()
        .map(|&other| lines[other].text.clone())
        .collect())
}
