//! What a curve is.

mod canonical;
mod expand;
mod half_angle;
mod implicit;
mod parametric;
mod reading;
#[cfg(test)]
mod tests;
mod text;

pub use expand::{Atoms, Fraction};
pub use half_angle::Angle;
pub use implicit::Implicit;
pub use parametric::{End, Parametric, RationalCurve};
pub use reading::{CurveKind, Reading, reading};
pub use text::names::Scope;
pub use text::system::{StatementSystem, constant, free_letters, system, system_and_functions};

use crate::error::Result;
use text::assemble::{self, Typed};
use text::bind::bind_curve;
use text::names::Names;

/// A curve that has been read. Every letter in it has been given its value.
#[derive(Clone, Debug, PartialEq)]
pub enum CurveFormula {
    /// An equation or inequality in two variables.
    Implicit(Implicit),
    /// A tuple or a polar curve.
    Parametric(Parametric),
}

/// Reads a curve of any kind. A letter with no value gives an `invalid` error that names it.
pub fn curve(text: &str, scope: &Scope) -> Result<CurveFormula> {
    let mut names = Names::new(scope)?;
    let Typed { form, variables } = assemble::curve(names.read(text)?, &mut names)?;
    names.require_values(&variables)?;
    bind_curve(form, &names, &variables)
}
