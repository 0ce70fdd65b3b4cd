//! Among several curves: where the contacts of one curve's tangent can appear or change places.
//!
//! The planes through the tangent at s are a − λ·b, for two of them a and b. A *family* is the
//! contacts on one curve, or at the roots of one corner's polynomial, and its slopes λ are the
//! branches of a plane curve over s. Two contacts can change places only where those branches meet.
//! Such a resultant is computed only for the pairs that the sweep asks about.
//!
//! A curve that lies in a plane with the tangent has one slope all along. It matters only whether
//! the tangent meets it, and on which side it is. So one point of it is a contact: on the tangent's
//! own curve, s itself.

use std::cell::OnceCell;

use super::angle_ends::AngleEnd;
use num_rational::BigRational;

use super::bisecant::{Bisecant, Bisecants};
use super::curve::{CurvePlace, SpaceCurve, in_plane};
use super::events::EventPolynomials;
use super::supporting_cone::{BitangentPoint, PencilSection};
use crate::budget;
use crate::error::{Error, Result};
use crate::hull::elimination::{meetings, values_along};
use crate::once::get_or_try;
use crate::parametric::ExactParameter;
use crate::poly::{BiPoly, IntPoly, TriPoly};

/// Nearly every pair of points gives a basis, so more failures than this mean a fault.
const BASES_TRIED: i64 = 64;

/// Contacts at the parameters t with `condition`(s, t) = 0.
struct ContactFamily {
    forms: [IntPoly; 4],
    condition: BiPoly,
    /// The planes a and b at t.
    sections: [BiPoly; 2],
    slopes: OnceCell<BiPoly>,
    /// If it is present, the family is that one root of the condition.
    angle: Option<AngleEnd>,
}

impl ContactFamily {
    fn slopes(&self) -> Result<&BiPoly> {
        get_or_try(&self.slopes, || values_along(&self.condition, self.sections.each_ref()))
    }
}

/// The algebra of the tangents of one curve.
pub struct TangentContacts<'a> {
    curves: &'a [SpaceCurve],
    own: usize,
    bisecant: Option<&'a Bisecant>,
    /// The planes a and b.
    basis: [[IntPoly; 4]; 2],
    families: Vec<ContactFamily>,
    /// The family on each curve, if it has one, and that of each corner.
    of_curves: Vec<Option<usize>>,
    of_corners: Vec<usize>,
    /// For each curve. Away from their roots the branches of its G are distinct and finite, and the
    /// tangent does not meet it.
    pub special: Vec<Vec<IntPoly>>,
    /// Away from these and the special roots, no contact enters or leaves its domain, or crosses
    /// the tangent. One root is 0, so that no interval is the whole line.
    pub limits: Vec<IntPoly>,
}

impl<'a> TangentContacts<'a> {
    pub fn new(
        curves: &'a [SpaceCurve],
        bisecants: &'a Bisecants,
        corners: &[CurvePlace],
        own: usize,
    ) -> Result<Self> {
        for k in 0..BASES_TRIED {
            let [first, second] = [[1, 2 + k, -3 - k * k, 0], [5 + k * k * k, -7, 3 + k, 2]]
                .map(|point| point.map(|c| IntPoly::from_small(&[c])));
            let basis = [&first, &second]
                .map(|point| curves[own].planes_through(point).map(|c| c.leading()));
            let skew = in_plane(&basis[0], &second).leading();
            let mut this = Self {
                curves,
                own,
                bisecant: bisecants.own[own].as_ref(),
                basis,
                families: Vec::new(),
                of_curves: vec![None; curves.len()],
                of_corners: Vec::new(),
                special: vec![Vec::new(); curves.len()],
                limits: vec![skew.clone(), IntPoly::variable()],
            };
            if !skew.is_zero() && this.add_curves(bisecants)? && this.add_corners(corners)? {
                return Ok(this);
            }
        }
        Err(Error::internal("no basis suits the planes through a tangent"))
    }

    /// Gives the index of the new family; `None` if its slope is always infinite.
    fn add_family(
        &mut self,
        forms: &[IntPoly; 4],
        condition: BiPoly,
        sections: &[BiPoly; 2],
    ) -> Result<Option<usize>> {
        if condition.gcd(&sections[1])?.degree() > 0 {
            return Ok(None);
        }
        let (sections, slopes) = (sections.clone(), OnceCell::new());
        self.families.push(ContactFamily {
            forms: forms.clone(),
            condition,
            sections,
            slopes,
            angle: None,
        });
        Ok(Some(self.families.len() - 1))
    }

    /// False asks for another basis.
    fn add_curves(&mut self, bisecants: &Bisecants) -> Result<bool> {
        let (s, t) = (IntPoly::variable(), BiPoly::variable());
        let diagonal = &t - &BiPoly::constant(s.clone());
        for (index, curve) in self.curves.iter().enumerate().filter(|(_, curve)| curve.is_curved) {
            budget::report("eliminating", index, self.curves.len())?;
            let is_own = index == self.own;
            let double = if is_own { diagonal.pow(2) } else { BiPoly::one() };
            let [a, b] =
                self.basis.each_ref().map(|plane| in_plane(plane, &curve.forms).div_exact(&double));
            let (sections, degree) = ([a?, b?], curve.degree - double.degree());
            if sections[1].is_zero() {
                return Ok(false);
            }
            let condition = if let Some(g) = bisecants.between(self.own, index) {
                let crossings = sections[0].resultant(&sections[1])?;
                if crossings.is_zero() {
                    return Err(Error::unsupported(
                        "every tangent of one curve meets a curve again",
                    ));
                }
                let mut special = vec![crossings, curve.plane_tangents(&self.curves[self.own])?];
                if sections.iter().any(|section| section.degree() < degree) {
                    special.extend(sections.iter().map(|section| section.coefficient(degree)));
                }
                let condition = (**g.polynomial()).clone();
                if condition.degree() > 0 {
                    special.push((*g.critical_polynomial()?).clone());
                    special.extend(is_own.then(|| condition.evaluate(&s)));
                    for end in curve.domain().ends().iter().filter_map(|end| end.finite()) {
                        self.limits.push(BiPoly::in_y(&*end.polynomial()?).resultant(&condition)?);
                    }
                }
                self.special[index] = special;
                condition
            } else {
                // The tangent meets this curve at the zeros of any section.
                let (content, line) = sections[1].square_free_split()?;
                self.limits.extend([content, line.leading(), line.at_y(&curve.sample()?)?]);
                self.limits.extend(is_own.then(|| line.evaluate(&s)));
                self.limits.extend(meetings(&line, &line)?);
                if is_own { diagonal.clone() } else { BiPoly::one() }
            };
            if condition.degree() > 0 {
                let Some(family) = self.add_family(&curve.forms, condition, &sections)? else {
                    return Ok(false);
                };
                self.of_curves[index] = Some(family);
            }
        }
        Ok(true)
    }

    /// False asks for another basis.
    fn add_corners(&mut self, corners: &[CurvePlace]) -> Result<bool> {
        for corner in corners {
            budget::spend(20_000)?;
            let (forms, condition) = corner.as_roots(self.curves)?;
            let is_same = |family: &ContactFamily| {
                family.angle.is_none() && family.forms == forms && family.condition == condition
            };
            if let Some(known) = self.families.iter().position(is_same) {
                self.of_corners.push(known);
                continue;
            }
            let sections = self.basis.each_ref().map(|plane| in_plane(plane, &forms));
            self.limits
                .push(condition.resultant(&sections[0])?.gcd(&condition.resultant(&sections[1])?)?);
            let Some(family) = self.add_family(&forms, condition, &sections)? else {
                return Ok(false);
            };
            self.families[family].angle = AngleEnd::recognise(&corner.at)?;
            self.of_corners.push(family);
        }
        Ok(true)
    }

    /// The planes a and b at a rational parameter, on each curve.
    pub fn sections_at(&self, s: &BigRational) -> Result<Vec<PencilSection>> {
        let degree = 2 * self.curves[self.own].degree;
        let at =
            |c: &IntPoly| c.evaluate_fraction(s.numer(), s.denom(), degree).map(IntPoly::constant);
        let [a, b] = self.basis.each_ref().map(|[x, y, z, w]| Ok([at(x)?, at(y)?, at(z)?, at(w)?]));
        let planes: [[IntPoly; 4]; 2] = [a?, b?];
        let section = |(index, curve): (usize, &SpaceCurve)| {
            let double = IntPoly::with_root(s).pow(if index == self.own { 2 } else { 0 });
            let [a, b] = planes.each_ref().map(|plane| {
                in_plane(plane, &curve.forms).transposed().leading().div_exact(&double)
            });
            Ok(PencilSection { planes: [a?, b?], degree: curve.degree - double.degree() })
        };
        self.curves.iter().enumerate().map(section).collect()
    }

    pub fn family_count(&self) -> usize {
        self.families.len()
    }

    /// The family of a contact, or `None` for a curve that has none.
    pub fn family(&self, contact: BitangentPoint) -> Option<usize> {
        match contact {
            BitangentPoint::Corner(corner) => Some(self.of_corners[corner]),
            BitangentPoint::Branch(curve, _) => self.of_curves[curve],
            BitangentPoint::Plane => self.of_curves[self.own],
        }
    }

    /// As the roots of [`Self::ties`] in the domain, if one family is an end at a fine angle and that
    /// spares its conjugates.
    pub fn ties_at_angle(&self, pair: [usize; 2]) -> Result<Option<Vec<ExactParameter>>> {
        let pair = if self.families[pair[1]].angle.is_some() { pair } else { [pair[1], pair[0]] };
        let ([first, second], own) =
            (pair.map(|family| &self.families[family]), &self.curves[self.own]);
        let Some(angle) = &second.angle else { return Ok(None) };
        if pair[0] == pair[1] {
            return Ok(Some(Vec::new()));
        }
        let term = |i: usize| second.sections[1 - i].map(|c| first.sections[i].scaled(c));
        let tied: TriPoly = &term(0) - &term(1);
        let events = match (&first.angle, tied.degrees_xy()) {
            (Some(other), _) => other.events_with(angle, &tied, own)?,
            (None, [_, 0]) => angle.events(&tied.map(BiPoly::leading), own)?,
            (None, _) => angle.events(&tied.resultant_in_y(&first.condition)?, own)?,
        };
        // Two fixed points never pass each other, nor does one pass the curve's own plane.
        let is_fixed = first.angle.is_some()
            || first.condition.degree() == 1 && first.condition.degree_x() == 0;
        let is_plane = self.bisecant.is_none() && Some(pair[0]) == self.of_curves[self.own];
        Ok(events.or_else(|| (is_fixed || is_plane).then(Vec::new)))
    }

    /// Polynomials, away from whose roots no contact of one family passes one of the other: neither
    /// round the tangent nor, if they always share a plane, along their common ruling.
    pub fn ties(&self, pair: [usize; 2]) -> Result<Vec<IntPoly>> {
        let is_own = pair.map(|family| Some(family) == self.of_curves[self.own]);
        if let (Some(bisecant), [true, true]) = (self.bisecant, is_own) {
            return Ok(EventPolynomials::new(&self.curves[self.own], bisecant, &[], true)?.all);
        }
        let [first, second] = pair.map(|family| &self.families[family]);
        let mut ties = meetings(first.slopes()?, second.slopes()?)?;
        let is_lasting = match pair[0] == pair[1] {
            true => first.slopes()?.degree() < first.condition.degree(),
            false => first.slopes()?.gcd(second.slopes()?)?.degree() > 0,
        };
        if is_lasting && (self.bisecant.is_some() || is_own == [false; 2]) {
            // Two points of one ruling that pass each other coincide, so each coordinate agrees.
            for axis in 0..3 {
                let [a, b] = [first, second].map(|ContactFamily { forms, condition, .. }| {
                    values_along(condition, [&BiPoly::in_y(&forms[axis]), &BiPoly::in_y(&forms[3])])
                });
                ties.extend(meetings(&a?, &b?)?);
            }
        }
        Ok(ties)
    }
}
