//! The supporting cone at one rational parameter s that is no event: is the curve an edge there?
//!
//! Project the curves along the tangent at s. The point at s is on an edge of the hull just when the
//! image lies in a cone with that apex and an angle of less than a half-turn. Each of the cone's two
//! sides is a supporting plane that meets a curve again, at a *bitangent point*, and the segment
//! to that point is a ruling of a patch. The last step is SUPPORT (Katsamaki, section 5.3).

use std::cmp::Ordering;

use num_rational::BigRational;

use super::bisecant::{Bisecant, Bisecants};
use super::curve::{CurvePlace, SpaceCurve, sign_of_form};
use super::vector::{Vector, cross, dot, minus};
use crate::error::{Error, Result};
use crate::number::{Ball, precisions};
use crate::parametric::{ExactParameter, RationalFunction};
use crate::poly::IntPoly;
use crate::roots::{Fibration, RationalValue, Real, RealAlgebraic, search, separators};

/// The side of the curve on the left of one who stands outside the hull and faces the way that the
/// parameter grows. The right is 1.
pub const LEFT: usize = 0;

/// The far end of a ruling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitangentPoint {
    /// The corner of this index.
    Corner(usize),
    /// On the curve of the first index, the real root of G(s, ·) of the second.
    Branch(usize, usize),
    /// There is no ruling: the curve lies in a plane, and borders a face in it.
    Plane,
}

/// A parameter at which the direction may be extreme.
#[derive(Clone)]
pub struct Contact {
    pub bitangent_point: BitangentPoint,
    place: CurvePlace,
}

/// The equations of two planes through the tangent, along one curve, as forms in its parameter. On
/// the tangent's own curve they lack their double root s.
pub struct PencilSection {
    pub planes: [IntPoly; 2],
    pub degree: usize,
}

/// What is seen along a tangent.
pub enum ConeVerdict {
    /// Everything is within a cone, on whose two sides are these contacts.
    Edge([Vec<Contact>; 2]),
    /// These contacts are in no such cone. With none listed, there are too few to bound one.
    Surrounded(Vec<BitangentPoint>),
    /// The curve of this index leaves the cone of the contacts.
    Encircled(usize),
}

/// The contacts in one plane through the tangent, all on one side of the tangent.
struct ContactRay {
    slope: RationalValue,
    side: i8,
    contacts: Vec<Contact>,
}

/// The real roots of G(s, ·) in order, at an s over which G is not critical.
pub fn branches(g: &Fibration, s: &BigRational) -> Result<Vec<RealAlgebraic>> {
    RealAlgebraic::roots_of_square_free(&g.polynomial().at_x(s)?)
}

/// The side of the curve at t that a ruling reaches, if it leaves the curve at s on `side`. `None`
/// if this precision cannot tell; none can where the ruling is a tangent.
pub fn far_side(
    curves: &[SpaceCurve],
    [s, t]: [&CurvePlace; 2],
    side: usize,
    bits: u32,
) -> Result<Option<usize>> {
    let chord = minus::<Ball>(&t.point(curves, bits)?, &s.point(curves, bits)?);
    let [near, far] = [s.tangent(curves, bits)?, t.tangent(curves, bits)?];
    let agreement = dot::<Ball>(&cross::<Ball>(&near, &chord), &cross::<Ball>(&far, &chord)).sign();
    Ok(agreement.filter(|&sign| sign != 0).map(|sign| if sign < 0 { side } else { 1 - side }))
}

/// The contacts of the tangent of one curve at s. The `corners` must be distinct points.
pub fn contacts(
    curves: &[SpaceCurve],
    bisecants: &Bisecants,
    corners: &[CurvePlace],
    own: usize,
    s: &BigRational,
) -> Result<Vec<Contact>> {
    let mut contacts = Vec::new();
    let mut add = |bitangent_point, place| contacts.push(Contact { bitangent_point, place });
    if curves[own].plane.is_some() {
        add(BitangentPoint::Plane, CurvePlace { curve: own, at: s.clone().into() });
    }
    for (index, corner) in corners.iter().enumerate() {
        add(BitangentPoint::Corner(index), corner.clone());
    }
    for (curve, other) in curves.iter().enumerate() {
        let Some(g) = bisecants.between(own, curve) else {
            if curve != own && other.is_curved {
                add(BitangentPoint::Plane, CurvePlace { curve, at: other.sample()?.into() });
            }
            continue;
        };
        for (index, root) in branches(g, s)?.into_iter().enumerate() {
            let at = ExactParameter::Finite(root);
            if other.domain().contains(&at)? {
                add(BitangentPoint::Branch(curve, index), CurvePlace { curve, at });
            }
        }
    }
    Ok(contacts)
}

impl PencilSection {
    /// For a curve that is alone.
    pub fn of_own(bisecant: &Bisecant, s: &BigRational) -> Result<Self> {
        let mut independent: Vec<IntPoly> = Vec::new();
        for plane in bisecant.planes.coefficients() {
            let plane = plane.at_x(s)?.primitive()?;
            if !plane.is_zero() && !independent.contains(&plane) {
                independent.push(plane);
            }
            if let [a, b] = &independent[..] {
                return Ok(Self {
                    planes: [a.clone(), b.clone()],
                    degree: bisecant.planes.degree(),
                });
            }
        }
        Err(on_tangent())
    }
}

fn on_tangent() -> Error {
    Error::internal("a tangent meets a curve at a parameter that is no event")
}

/// Looks along a tangent that meets no contact. There is a section for each curve.
pub fn judge(
    curves: &[SpaceCurve],
    mut sections: Vec<PencilSection>,
    contacts: Vec<Contact>,
) -> Result<ConeVerdict> {
    turn_off_contacts(&mut sections, &contacts)?;
    let mut functions = vec![None; curves.len()];
    // By increasing slope a/b.
    let mut rays: Vec<ContactRay> = Vec::new();
    for contact in contacts {
        let CurvePlace { curve, at: t } = &contact.place;
        let (PencilSection { planes: [a, b], degree }, own) = (&sections[*curve], &curves[*curve]);
        let slope = match &mut functions[*curve] {
            Some(function) => function,
            unknown => unknown.insert(RationalFunction::new(a, b)?),
        }
        .value_at(t);
        let side = sign_of_form(b, *degree, t)? * sign_of_form(&own.forms[3], own.degree, t)?;
        match search(rays.len(), &|index| rays[index].slope.compare(&slope))? {
            Ok(index) if rays[index].side != side => {
                return Ok(ConeVerdict::Surrounded(vec![
                    rays[index].contacts[0].bitangent_point,
                    contact.bitangent_point,
                ]));
            }
            Ok(index) if rays[index].contacts[0].bitangent_point == BitangentPoint::Plane => {}
            Ok(index) => rays[index].contacts.push(contact),
            Err(place) => rays.insert(place, ContactRay { slope, side, contacts: vec![contact] }),
        }
    }
    // If the rays fill less than a half-turn: the two extreme ones, and a slope that none has.
    let mut flips = rays.windows(2).filter(|pair| pair[0].side != pair[1].side);
    let (sides, gap) = match (flips.next(), flips.next(), &rays[..]) {
        (None, _, [first, .., last]) => ([first, last], None),
        (Some([below, above]), None, _) => {
            let slope = separators(&[&below.slope as &dyn Real, &above.slope])?[1].to_rational();
            ([below, above], Some(slope))
        }
        (Some([first, second]), Some([_, third]), _) => {
            let contacts = [first, second, third].map(|ray| ray.contacts[0].bitangent_point);
            return Ok(ConeVerdict::Surrounded(contacts.into()));
        }
        _ => return Ok(ConeVerdict::Surrounded(Vec::new())),
    };
    // SUPPORT: the contacts are on one side of that plane, and no curve reaches it.
    for (index, (curve, PencilSection { planes: [a, b], degree })) in
        curves.iter().zip(&sections).enumerate()
    {
        let plane = gap
            .as_ref()
            .map_or_else(|| b.clone(), |slope| &a.scaled(slope.denom()) - &b.scaled(slope.numer()));
        if curve.is_curved && !curve.in_domain(ExactParameter::roots(&plane, *degree)?)?.is_empty()
        {
            return Ok(ConeVerdict::Encircled(index));
        }
    }
    Ok(ConeVerdict::Edge(sides.map(|ray| ray.contacts.clone())))
}

/// Turns the second plane until it has no contact in it. Each contact rules out one plane at most.
fn turn_off_contacts(sections: &mut [PencilSection], contacts: &[Contact]) -> Result<()> {
    'planes: for _ in 0..=contacts.len() {
        for Contact { place, .. } in contacts {
            let section = &sections[place.curve];
            if place.at.is_root_of(&section.planes[1], section.degree)? {
                sections.iter_mut().for_each(|PencilSection { planes: [a, b], .. }| *b = &*b + &*a);
                continue 'planes;
            }
        }
        return Ok(());
    }
    Err(on_tangent())
}

impl ConeVerdict {
    /// The bitangent points on the left and on the right of s, or `None` if the curve is no edge
    /// there. Contacts on one side of the cone must be on one ruling.
    pub fn bitangent_points(
        &self,
        curves: &[SpaceCurve],
        s: &CurvePlace,
    ) -> Result<Option<[BitangentPoint; 2]>> {
        let Self::Edge([first, second]) = self else { return Ok(None) };
        let ends = [farthest(curves, s, first)?, farthest(curves, s, second)?];
        let turn = precisions(64, |bits| {
            let [first, second] = [ends[0], ends[1]].map(|end| ruling(curves, s, end, bits));
            Ok(dot::<Ball>(&s.tangent(curves, bits)?, &cross::<Ball>(&first?, &second?)).sign())
        })?;
        let [first, second] = ends.map(|end| end.bitangent_point);
        Ok(Some(if turn < 0 { [first, second] } else { [second, first] }))
    }
}

/// The contacts of one ray are distinct points on a half-line from the point at s.
fn farthest<'a>(curves: &[SpaceCurve], s: &CurvePlace, ray: &'a [Contact]) -> Result<&'a Contact> {
    ray[1..].iter().try_fold(&ray[0], |best, contact| {
        let order = precisions(64, |bits| {
            let [old, new] = [ruling(curves, s, best, bits)?, ruling(curves, s, contact, bits)?];
            Ok(dot::<Ball>(&minus::<Ball>(&new, &old), &old).sign().map(|sign| sign.cmp(&0)))
        })?;
        Ok(if order == Ordering::Greater { contact } else { best })
    })
}

/// Encloses the vector from s to a contact; for a plane, one that points to the same side.
fn ruling(curves: &[SpaceCurve], s: &CurvePlace, contact: &Contact, bits: u32) -> Result<Vector> {
    if contact.bitangent_point == BitangentPoint::Plane {
        return curves[s.curve].acceleration(&s.at, bits);
    }
    Ok(minus::<Ball>(&contact.place.point(curves, bits)?, &s.point(curves, bits)?))
}
