//! The steps whose values and derivatives come from `number/special` and `number/gamma`.

use super::Decoration;
use crate::error::Result;
use crate::number::AdaptiveInterval;

/// A function that is smooth inside its domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    Asin,
    Atan,
    Asinh,
    Erf,
    /// The derivative of 1/Γ of this order.
    ReciprocalGamma(u8),
}

impl Special {
    /// What is proved of the function on `x`.
    pub fn decoration(self, x: &AdaptiveInterval) -> Decoration {
        if self != Self::Asin {
            return Decoration::Smooth;
        }
        let [low, high] = [-1.0, 1.0].map(AdaptiveInterval::from);
        if low.is_below(x) && x.is_below(&high) {
            Decoration::Smooth
        } else if x.is_below(&low) || high.is_below(x) {
            Decoration::Empty
        } else if x.abs_upper() <= 1.0 {
            Decoration::Continuous
        } else {
            Decoration::Trivial
        }
    }

    /// Encloses the value and the derivative on the part of `x` that is in the domain.
    pub fn enclose(self, x: &AdaptiveInterval) -> Result<[AdaptiveInterval; 2]> {
        Ok(match self {
            Self::Asin => [x.asin()?, (-&x.pow(2)).plus(1.0).sqrt().inverse()],
            Self::Atan => [x.atan()?, x.pow(2).plus(1.0).inverse()],
            Self::Asinh => [x.asinh()?, x.pow(2).plus(1.0).sqrt().inverse()],
            Self::Erf => [x.erf()?, x.erf_slope()?],
            Self::ReciprocalGamma(order) => x.reciprocal_gamma(order.into())?,
        })
    }

    /// The derivative of order 2 or 3, given the first.
    pub(super) fn higher_derivative(
        self,
        x: &AdaptiveInterval,
        first: &AdaptiveInterval,
        order: u32,
    ) -> Result<AdaptiveInterval> {
        // The second is a·x·first^m, and the third is (b·x² + c)·first^n.
        let ((a, m), (b, c, n)) = match self {
            Self::Asin => ((1.0, 3), (2.0, 1.0, 5)),
            Self::Atan => ((-2.0, 2), (6.0, -2.0, 3)),
            Self::Asinh => ((-1.0, 3), (2.0, -1.0, 5)),
            Self::Erf => ((-2.0, 1), (4.0, -2.0, 1)),
            Self::ReciprocalGamma(own) => {
                let [_, slope] = x.reciprocal_gamma(usize::from(own) + order as usize - 1)?;
                return Ok(slope);
            }
        };
        Ok(match order {
            2 => &x.times(a) * &first.pow(m),
            _ => &x.pow(2).times(b).plus(c) * &first.pow(n),
        })
    }
}
