//! The members of a list, as proper curves of which no two share an arc.
//!
//! Two proper parametrizations of one algebraic curve differ by a Möbius map. Members that do are
//! joined into one curve, so a curve that is given in pieces has the same hull as the whole.

use num_rational::BigRational;

use super::curve::SpaceCurve;
use crate::budget;
use crate::error::Result;
use crate::hull::Bounded;
use crate::parametric::{Domain, RationalFunction, TracedCurve};
use crate::poly::BiPoly;

pub struct JoinedMembers {
    /// At least one.
    pub curves: Vec<SpaceCurve>,
    /// For each member, the curve that it is part of.
    pub owners: Vec<usize>,
    /// Whether the first member was proper.
    pub was_proper: bool,
}

impl JoinedMembers {
    pub fn new(members: &[(usize, Bounded)]) -> Result<Self> {
        let mut this = Self { curves: Vec::new(), owners: Vec::new(), was_proper: true };
        for (index, typed) in members {
            budget::report("reading curves", *index, members.len())?;
            let (mut proper, inner) = typed.curve.proper()?;
            this.was_proper &= inner.is_none() || *index > 0;
            if proper.map.is_constant() && members.len() > 1 {
                let only = proper
                    .domain
                    .ends()
                    .into_iter()
                    .next()
                    .unwrap_or(BigRational::default().into());
                proper.domain = Domain::new(&[], &[only])?;
            }
            let angle = typed.angle.clone().filter(|_| inner.is_none());
            this.add(SpaceCurve::new(*index, Bounded { curve: proper, angle })?)?;
        }
        Ok(this)
    }

    fn add(&mut self, curve: SpaceCurve) -> Result<()> {
        for (owner, known) in self.curves.iter_mut().enumerate() {
            if let Some(change) = change_of_parameter(&curve, known)? {
                let (mut intervals, mut points) = (Vec::new(), Vec::new());
                for part in [known.domain(), &curve.domain().image(&change)?] {
                    intervals.extend(part.cells(&[])?.into_iter().map(|cell| [cell.from, cell.to]));
                    points.extend(part.points());
                }
                let Bounded { curve: TracedCurve { map, .. }, angle } = known.bounded.clone();
                let curve = TracedCurve { map, domain: Domain::new(&intervals, &points)? };
                *known = SpaceCurve::new(known.index, Bounded { curve, angle })?;
                self.owners.push(owner);
                return Ok(());
            }
        }
        self.owners.push(self.curves.len());
        self.curves.push(curve);
        Ok(())
    }
}

/// The parameter of `to` as a function of that of `from`, if they are one curve and it is no line.
fn change_of_parameter(from: &SpaceCurve, to: &SpaceCurve) -> Result<Option<RationalFunction>> {
    if from.degree != to.degree || from.degree < 2 || from.plane != to.plane {
        return Ok(None);
    }
    let mut common = BiPoly::zero();
    for part in from.chords_to(&to.forms) {
        common = common.gcd(&part)?;
    }
    match common.coefficients() {
        [constant, slope] => RationalFunction::new(&-constant, slope).map(Some),
        _ => Ok(None),
    }
}
