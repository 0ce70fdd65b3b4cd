//! Implicit curves, as read.

use crate::error::Result;
use crate::parse::{Expr, Relation, Statement};
use crate::poly::BiPoly;

/// The points of the plane at which every statement is defined and true, and their limits.
#[derive(Clone, Debug, PartialEq)]
pub struct Implicit {
    /// In variables 0 and 1. There is at least one, and only the first can be an equation.
    pub statements: Vec<Statement>,
    /// Whether those are a radius and an angle. Such a curve is rewritten before any use.
    pub is_polar: bool,
    /// The names of the two variables.
    pub variables: [String; 2],
    /// The constant ends of the ranges to show, as far as a plotting command names them.
    pub window: Box<[Option<[Expr; 2]>; 2]>,
}

impl Implicit {
    /// Whether only arithmetic, roots and absolute values occur.
    pub fn is_algebraic(&self) -> bool {
        self.statements.iter().all(|statement| statement.expr.is_algebraic())
    }

    /// A polynomial whose zeros are the curve, if the text is one polynomial equation.
    /// It is zero when the equation always holds.
    pub fn polynomial(&self) -> Result<Option<BiPoly>> {
        let [Statement { expr, relation: Relation::Equal }] = &self.statements[..] else {
            return Ok(None);
        };
        Ok(expr.as_polynomial()?.map(|polynomial| polynomial.to_bi_poly()))
    }
}
