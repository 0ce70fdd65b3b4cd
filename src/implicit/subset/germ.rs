//! Whether the curve is smooth at a singular point of its cleared polynomial, and if not, how it fails.
//!
//! Clearing adds branches: the line y = √2·x is crossed at the origin by its conjugate. So a real
//! branch counts only if the curve holds a half of it. A branch that is not real counts only if the
//! typed expression vanishes on it; where a radicand is zero, that must hold for every choice of the
//! roots. The multiplicity is the sum over the branches that count, and 1 means smooth.
//!
//! There is one exception. Where a radicand is zero and the cleared polynomial has no real branch,
//! the point is isolated whatever counts, and keeps the invariants of that polynomial.

use super::formula::Formula;
use crate::error::{Error, Result};
use crate::implicit::branches::{Branches, PuiseuxBranch, classify};
use crate::implicit::singular::{is_evident_node, multiplicity_at};
use crate::poly::BiPoly;
use crate::poly::multi::MultiPoly;
use crate::roots::AlgebraicPoint;
use crate::solve::{Jet, Signs, Tower};

/// With no text, as on a resultant, branches are resolved only in number fields up to this degree.
const MAX_FIELD_DEGREE: usize = 48;

/// What the curve is like near a point.
pub enum Germ {
    Smooth {
        has_vertical_tangent: bool,
    },
    /// Every branch of the cleared polynomial counts whole, so the invariants are the polynomial's.
    AsCleared,
    Singular {
        multiplicity: Option<usize>,
        name: Option<String>,
        milnor: Option<usize>,
    },
    /// Two half-branches meet, and neither smoothness nor its failure was proved.
    Undecided,
}

impl Germ {
    /// A point by itself, as x² + y² = 0 gives.
    pub fn isolated() -> Self {
        Self::named(2, ("isolated point".into(), 1))
    }

    fn named(multiplicity: usize, (name, milnor): (String, usize)) -> Self {
        Self::Singular { multiplicity: Some(multiplicity), name: Some(name), milnor: Some(milnor) }
    }

    fn unnamed(multiplicity: Option<usize>) -> Self {
        Self::Singular { multiplicity, name: None, milnor: None }
    }
}

/// A half-branch of the cleared polynomial.
pub struct HalfBranch<'a> {
    /// A point of its edge.
    pub sample: &'a AlgebraicPoint,
    /// Whether it is on the curve.
    pub is_kept: bool,
}

/// A singular point of the cleared polynomial.
pub struct ClearedSingularity<'a> {
    pub formula: &'a Formula,
    /// Square-free, and zero on the whole curve.
    pub cleared: &'a BiPoly,
    pub point: &'a AlgebraicPoint,
    pub multiplicity: usize,
    /// Anticlockwise from straight down.
    pub halves: Vec<HalfBranch<'a>>,
}

impl ClearedSingularity<'_> {
    /// Tries the cheap reasons first, and then resolves the singularity.
    pub fn germ(&self) -> Result<Germ> {
        let kept = self.halves.iter().filter(|half| half.is_kept).count();
        let is_whole = kept == self.halves.len();
        if self.halves.len() == 4 && is_evident_node(self.cleared, self.point)? {
            // Opposite halves of a node are one branch.
            match kept {
                4 => return Ok(Germ::AsCleared),
                0 => return Ok(Germ::isolated()),
                2 if self.halves[0].is_kept == self.halves[2].is_kept => {
                    if self
                        .point
                        .enclose(&self.cleared.derivative().derivative(), 64)?
                        .excludes_zero()
                    {
                        return Ok(Germ::Smooth { has_vertical_tangent: false });
                    }
                }
                _ => return Ok(Germ::unnamed(Some(2))),
            }
        }
        // Branches that are not real come in pairs, and each branch adds to the multiplicity.
        if is_whole && kept > 0 && self.multiplicity < kept / 2 + 2 {
            return Ok(Germ::AsCleared);
        }
        if !self.formula.is_text() {
            let x = self.point.x();
            let is_dear = x.degree() * self.cleared.degree() > MAX_FIELD_DEGREE;
            match kept {
                0 => return Ok(Germ::isolated()),
                _ if !is_dear || x.to_rational()?.is_some() => {}
                2 => return Ok(Germ::Undecided),
                _ => return Ok(Germ::unnamed(None)),
            }
        }
        let samples = self.halves.iter().filter(|half| half.is_kept).map(|half| half.sample);
        let element =
            self.formula.defining_element(&samples.chain([self.point]).collect::<Vec<_>>())?;
        let factor = element.map(|(tower, element)| tower.polynomial_factor(element));
        let factor = factor.transpose()?.unwrap_or_else(BiPoly::one).gcd(self.cleared)?;
        if is_whole && !self.point.is_zero_of(&self.cleared.div_exact(&factor)?)? {
            return Ok(Germ::AsCleared);
        }
        let analytic = match element {
            Some((tower, value)) if Signs::at(tower, self.point).is_analytic(value)? => element,
            _ if self.halves.is_empty() => return Ok(Germ::AsCleared),
            _ => None,
        };
        let jet = analytic.map(|(tower, element)| Signs::at(tower, self.point).jet(element));
        let jet = jet.transpose()?.flatten();
        match (kept, &jet) {
            (2, &Some(Jet { order: 1, has_vertical_tangent, .. })) => {
                return Ok(Germ::Smooth { has_vertical_tangent });
            }
            (0, Some(Jet { is_ordinary_double: true, .. })) => return Ok(Germ::isolated()),
            (4, Some(Jet { is_ordinary_double: true, .. })) => {
                return Ok(Germ::named(2, ("node".into(), 1)));
            }
            _ => {}
        }
        let Some(real) = Branches::at(self.cleared, self.point)? else {
            return Ok(if kept == 2 { Germ::Undecided } else { Germ::unnamed(None) });
        };
        if real.halves.len() != self.halves.len() {
            return Err(Error::internal("the branches at a point do not match the edges there"));
        }
        let least = self.nonreal_part(&factor, &real)?;
        let nonreal = match analytic {
            Some(element) => self.nonreal_bounds(element, jet, least, &real)?,
            None => [least; 2],
        };
        let is_counted = |branch: &usize| {
            real.halves.iter().zip(&self.halves).any(|(of, half)| of == branch && half.is_kept)
        };
        let counted = (0..real.branches.len()).filter(is_counted).map(|i| &real.branches[i]);
        self.germ_of(&counted.collect::<Vec<_>>(), kept, nonreal)
    }

    /// The germ with these real branches, of which it has `kept` halves, and with others whose
    /// multiplicities add up to between `least` and `most`.
    fn germ_of(
        &self,
        real: &[&PuiseuxBranch],
        kept: usize,
        [least, most]: [usize; 2],
    ) -> Result<Germ> {
        let multiplicity = least + real.iter().map(|branch| branch.multiplicity()).sum::<usize>();
        Ok(match multiplicity {
            1 if least < most => Germ::Undecided,
            _ if least < most => Germ::unnamed(None),
            0 => Germ::isolated(),
            1 => Germ::Smooth { has_vertical_tangent: real[0].has_vertical_tangent() },
            _ if multiplicity == self.multiplicity && kept == self.halves.len() => Germ::AsCleared,
            _ if most == 0 && kept == 2 * real.len() => Germ::named(multiplicity, classify(real)?),
            _ => Germ::unnamed(Some(multiplicity)),
        })
    }

    /// Each real branch, with a point of it.
    fn sampled<'a>(
        &'a self,
        real: &'a Branches,
    ) -> impl Iterator<Item = (&'a PuiseuxBranch, &'a AlgebraicPoint)> {
        let halves = real.halves.iter().zip(&self.halves).enumerate();
        halves
            .filter(|(index, (branch, _))| !real.halves[..*index].contains(branch))
            .map(|(_, (&branch, half))| (&real.branches[branch], half.sample))
    }

    /// The multiplicity here of a factor of the cleared polynomial, less that of its real branches.
    fn nonreal_part(&self, factor: &BiPoly, real: &Branches) -> Result<usize> {
        let mut of_real = 0;
        for (branch, sample) in self.sampled(real) {
            of_real += branch.multiplicity() * usize::from(sample.is_zero_of(factor)?);
        }
        Ok(multiplicity_at(factor, self.point, of_real..self.multiplicity)? - of_real)
    }

    /// Bounds on the total multiplicity of the branches that are not real and on which an analytic
    /// `element` vanishes. It is known to be `least` or more.
    fn nonreal_bounds(
        &self,
        (tower, element): (&Tower, &MultiPoly),
        jet: Option<Jet>,
        least: usize,
        real: &Branches,
    ) -> Result<[usize; 2]> {
        let most = self.multiplicity
            - real.branches.iter().map(PuiseuxBranch::multiplicity).sum::<usize>();
        let Some(Jet { mut order, .. }) = jet.filter(|_| least < most) else {
            return Ok([least, most]);
        };
        // The order is the sum over all the branches, each as often as `element` repeats it.
        for (branch, sample) in self.sampled(real) {
            let Some(along) = Signs::at(tower, sample).jet(element)? else {
                return Ok([least, most]);
            };
            order = (order.checked_sub(along.order * branch.multiplicity()))
                .ok_or_else(|| Error::internal("branches exceed the order of their equation"))?;
        }
        // What is left of the order is due to branches that are not real. If the text is undefined
        // here, they may be zeros of a divisor, which do not count, so it is only an upper bound.
        if order == 0 || !Signs::at(tower, self.point).is_defined()? {
            return Ok([least, most.min(order)]);
        }
        // So some branch that is not real counts, and its conjugate with it.
        let (least, most) = (least.max(2), most.min(order));
        if least < most {
            let repeated = tower.repeated_part(element)?.gcd(self.cleared)?;
            // If `element` repeats none of them, the order counts each once.
            if self.nonreal_part(&repeated, real)? == 0 {
                return Ok([order; 2]);
            }
        }
        Ok([least, most])
    }
}
