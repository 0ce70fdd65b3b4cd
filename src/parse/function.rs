//! The functions of one argument.

/// A named function. Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Sech,
    Csch,
    Asin,
    Acos,
    Atan,
    /// π/2 − arctan, which is continuous.
    Acot,
    Asec,
    Acsc,
    Asinh,
    Acosh,
    Atanh,
    Acoth,
    Asech,
    Acsch,
    Sqrt,
    Abs,
    Exp,
    /// The natural logarithm.
    Log,
    Floor,
    Ceil,
    /// Halves go up.
    Round,
    Sign,
    Erf,
    Gamma,
    /// Γ(x + 1).
    Factorial,
}

use Function::*;

/// The circular and hyperbolic functions, in the order of their declaration, with their inverses.
const INVERSES: [(Function, Function); 12] = [
    (Sin, Asin),
    (Cos, Acos),
    (Tan, Atan),
    (Cot, Acot),
    (Sec, Asec),
    (Csc, Acsc),
    (Sinh, Asinh),
    (Cosh, Acosh),
    (Tanh, Atanh),
    (Coth, Acoth),
    (Sech, Asech),
    (Csch, Acsch),
];

/// In the order of declaration.
const NAMES: &str = "sin cos tan cot sec csc sinh cosh tanh coth sech csch \
    arcsin arccos arctan arccot arcsec arccsc arcsinh arccosh arctanh arccoth arcsech arccsch \
    sqrt abs exp ln floor ceil round sign erf gamma factorial";

impl Function {
    /// The name in canonical text.
    pub fn name(self) -> &'static str {
        NAMES.split(' ').nth(self as usize).unwrap_or_default()
    }

    /// Whether this is one of the six circular functions.
    pub fn is_trigonometric(self) -> bool {
        matches!(self, Sin | Cos | Tan | Cot | Sec | Csc)
    }

    /// The inverse of a circular or hyperbolic function.
    pub fn inverse(self) -> Option<Self> {
        INVERSES.get(self as usize).map(|&(_, inverse)| inverse)
    }

    /// Whether every value is a whole number. These are the functions that jump.
    pub fn is_whole(self) -> bool {
        matches!(self, Floor | Ceil | Round | Sign)
    }
}
