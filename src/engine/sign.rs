//! The exact sign of a constant.

use super::{Engine, Options};
use crate::error::Result;
use crate::input;
use crate::parse::{Relation, Statement};
use crate::solve::{constant_sign, fold_constants};

impl Engine {
    /// The exact sign, −1, 0 or 1, of a constant made of numbers, arithmetic, absolute values and
    /// nested roots, or of one such as `tan(pi/6)` that can be written so. With other functions, it
    /// is `unsupported` if the constant cannot be told from zero.
    ///
    /// ```
    /// let engine = truecurve::Engine::new();
    /// let zero = "sqrt(2) + sqrt(3) - sqrt(5 + 2 sqrt(6))";
    /// assert_eq!(engine.sign(zero, &Default::default())?, 0);
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn sign(&self, expression: &str, options: &Options) -> Result<i8> {
        options.run(|| {
            let expr = input::constant(expression, &options.scope())?;
            let mut statement = vec![Statement { expr, relation: Relation::Equal }];
            fold_constants(&mut statement, None)?;
            constant_sign(&statement[0].expr)
        })
    }
}
