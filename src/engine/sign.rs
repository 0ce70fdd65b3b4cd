//! The exact sign of a constant.

use super::{Engine, Options};
use crate::error::Result;
use crate::parse;
use crate::solve::constant_sign;

impl Engine {
    /// The exact sign, −1, 0 or 1, of a constant made of numbers, arithmetic, absolute values and
    /// nested roots.
    ///
    /// ```
    /// let engine = truecurve::Engine::new();
    /// let zero = "sqrt(2) + sqrt(3) - sqrt(5 + 2 sqrt(6))";
    /// assert_eq!(engine.sign(zero, &Default::default())?, 0);
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn sign(&self, expression: &str, options: &Options) -> Result<i8> {
        options.run(|| constant_sign(&parse::constant(expression, &options.scope())?))
    }
}
