//! Pieces, signs and "or", as logic on statements that have none of them.

use crate::budget;
use crate::error::{Error, Result};
use crate::parse::limits::MAX_COPIES;
use crate::parse::{Combinator, Expr, Function, Node, Relation, Statement};

/// The most cases that a text is split into.
const MAX_CASES: usize = 500;

/// A truth function of the atoms. An atom is false where it is undefined.
pub enum Proposition {
    Atom(usize),
    /// Conditions in order, each with what must hold if it is the first that does.
    First(Vec<[Proposition; 2]>),
    All(Vec<Proposition>),
    Any(Vec<Proposition>),
}

impl Proposition {
    pub fn holds(&self, atom: &dyn Fn(usize) -> Result<bool>) -> Result<bool> {
        match self {
            Self::Atom(index) => atom(*index),
            Self::First(cases) => {
                for [condition, claim] in cases {
                    if condition.holds(atom)? {
                        return claim.holds(atom);
                    }
                }
                Ok(false)
            }
            Self::All(parts) | Self::Any(parts) => {
                let decisive = matches!(self, Self::Any(_));
                for part in parts {
                    if part.holds(atom)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
        }
    }
}

pub struct Logic {
    pub proposition: Proposition,
    /// Each with the index of the statement that it is a case of; `None` if it only picks a piece.
    pub atoms: Vec<(Statement, Option<usize>)>,
}

struct CaseSplitter {
    atoms: Vec<(Statement, Option<usize>)>,
    cases: usize,
    copies_left: usize,
}

/// An extreme of two needs no cases: it is written with an absolute value.
fn has_cases(expr: &Expr) -> bool {
    match &expr.node {
        Node::Compound(Combinator::Min | Combinator::Max, operands) => operands.len() > 2,
        node => matches!(node, Node::Compound(..) | Node::Call(Function::Sign, _)),
    }
}

impl Logic {
    /// `None` if the algebraic `statements` have no cases.
    pub fn of(statements: &[Statement]) -> Result<Option<Self>> {
        if statements.iter().all(|statement| statement.expr.find(&mut has_cases).is_none()) {
            return Ok(None);
        }
        let mut splitter = CaseSplitter { atoms: Vec::new(), cases: 0, copies_left: MAX_COPIES };
        let parts = statements.iter().enumerate().map(|(i, part)| splitter.split(part, Some(i)));
        let proposition = Proposition::All(parts.collect::<Result<_>>()?);
        Ok(Some(Self { proposition, atoms: splitter.atoms }))
    }
}

impl CaseSplitter {
    fn split(&mut self, statement: &Statement, origin: Option<usize>) -> Result<Proposition> {
        if let Some((connective, parts)) = statement.connective() {
            let parts = parts.iter().map(|part| self.split(part, origin)).collect::<Result<_>>()?;
            let is_and = connective == Combinator::And;
            return Ok(if is_and { Proposition::All(parts) } else { Proposition::Any(parts) });
        }
        // No piece holds the outermost, so the statement is undefined wherever that is.
        let Some(choice) = statement.expr.find(&mut has_cases) else {
            let known = self.atoms.iter().position(|(atom, _)| atom == statement);
            let index = known.unwrap_or(self.atoms.len());
            self.atoms.extend(known.is_none().then(|| (statement.clone(), origin)));
            self.atoms[index].1 = self.atoms[index].1.or(origin);
            return Ok(Proposition::Atom(index));
        };
        let mut cases = Vec::new();
        for piece in self.pieces_of(choice)?.chunks(2) {
            self.cases += 1;
            if self.cases > MAX_CASES {
                let message = format!("the pieces make more cases than the limit of {MAX_CASES}");
                return Err(Error::limit(message).at(choice.position));
            }
            let condition = match piece {
                [condition, _] => self.split(&Statement::of_condition(condition), None)?,
                _ => Proposition::All(Vec::new()),
            };
            let mut expr = statement.expr.substituted(&[], &mut self.copies_left)?;
            replace(&mut expr, choice, &piece[piece.len() - 1])?;
            cases.push([condition, self.split(&Statement { expr, ..*statement }, origin)?]);
        }
        Ok(Proposition::First(cases))
    }

    /// The operands of a piecewise expression that is equal to `choice`.
    fn pieces_of(&mut self, choice: &Expr) -> Result<Vec<Expr>> {
        let number = |value: i32| Node::integer(value).at(choice.position);
        let mut copy = |expr: &Expr| expr.substituted(&[], &mut self.copies_left);
        let mut pieces = Vec::new();
        match &choice.node {
            Node::Call(_, argument) => {
                for (relation, sign) in
                    [(Relation::Less, -1), (Relation::Greater, 1), (Relation::Equal, 0)]
                {
                    pieces.extend([copy(argument)?.compared(relation, number(0)), number(sign)]);
                }
            }
            Node::Compound(extreme @ (Combinator::Min | Combinator::Max), operands) => {
                let is_min = *extreme == Combinator::Min;
                let relation = if is_min { Relation::LessEqual } else { Relation::GreaterEqual };
                for (index, best) in operands.iter().enumerate() {
                    let others = operands[..index].iter().chain(&operands[index + 1..]);
                    let tests =
                        others.map(|other| Ok(copy(best)?.compared(relation, copy(other)?)));
                    pieces.push(Expr::joined(Combinator::And, tests.collect::<Result<_>>()?));
                    pieces.push(copy(best)?);
                }
            }
            _ if choice.is_condition() => pieces.extend([copy(choice)?, number(1), number(0)]),
            _ => pieces = choice.operands().map(copy).collect::<Result<_>>()?,
        }
        Ok(pieces)
    }
}

fn replace(expr: &mut Expr, old: &Expr, new: &Expr) -> Result<()> {
    budget::spend(50)?;
    if expr == old {
        *expr = new.clone();
        return Ok(());
    }
    expr.operands_mut().try_for_each(|operand| replace(operand, old, new))
}
