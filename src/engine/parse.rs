//! Reading text under the options of a call.

use super::{Engine, Options};
use crate::error::Result;
use crate::input::{self, CurveFormula, Reading, Scope};
use crate::solve::{fold_constants, fold_rationals};

/// A curve with constants such as cos(π/5) is treated exactly up to this degree, once its roots are
/// cleared. Beyond it, interval methods draw it far sooner.
const MAX_FOLDED_DEGREE: f64 = 16.0;

impl Engine {
    /// How `text` is understood. Letters need no values here.
    ///
    /// ```
    /// let engine = truecurve::Engine::new();
    /// let reading = engine.parse("y² = x³ + ax", &Default::default())?;
    /// assert_eq!(reading.text, "x^3 + x*a - y^2 = 0");
    /// assert_eq!(reading.letters, ["a"]);
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn parse(&self, text: &str, options: &Options) -> Result<Reading> {
        options.run(|| input::reading(text, &options.scope()))
    }
}

impl Options {
    /// The meanings that these options give to names.
    pub(super) fn scope(&self) -> Scope {
        Scope { variables: self.variables.clone(), parameters: self.parameters.clone() }
    }

    /// Reads a curve. A parametric one is restricted to the `domain`, and constants are made exact.
    pub(super) fn read_curve(&self, text: &str) -> Result<CurveFormula> {
        let scope = self.scope();
        let mut curve = input::curve(text, &scope)?;
        if let (CurveFormula::Parametric(curve), Some(ranges)) = (&mut curve, &self.domain) {
            curve.restrict(ranges, &scope)?;
        }
        match &mut curve {
            CurveFormula::Implicit(curve) => {
                fold_constants(&mut curve.statements, Some(MAX_FOLDED_DEGREE))?
            }
            CurveFormula::Parametric(curve) => {
                let ends = curve.domain.iter_mut().flatten().flatten().flatten();
                curve.coordinates.iter_mut().chain(ends).try_for_each(fold_rationals)?;
            }
        }
        Ok(curve)
    }
}
