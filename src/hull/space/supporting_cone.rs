//! The supporting cone at one rational parameter s that is no event: is the curve an edge there?
//!
//! Project the curve along its tangent at s. The point at s is on an edge of the hull just when the
//! image lies in a cone with that apex and an angle of less than a half-turn. Each of the cone's two
//! sides is a supporting plane that meets the curve again, at a *bitangent point*, and the segment
//! to that point is a ruling of a patch. The last step is SUPPORT (Katsamaki, section 5.3).

use std::cmp::Ordering;

use num_rational::BigRational;

use super::bisecant::Bisecant;
use super::curve::{SpaceCurve, sign_of_form};
use super::vector::{Vector, cross, dot, minus};
use crate::error::{Error, Result};
use crate::number::{Ball, precisions};
use crate::parametric::{ExactParameter, RationalFunction};
use crate::poly::IntPoly;
use crate::roots::{RationalValue, Real, RealAlgebraic, search, separators};

/// The side of the curve on the left of one who stands outside the hull and faces the way that the
/// parameter grows. The right is 1.
pub const LEFT: usize = 0;

/// The far end of a ruling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitangentPoint {
    /// The corner of this index.
    Corner(usize),
    /// The real root of G(s, ·) of this index.
    Branch(usize),
}

/// A parameter at which the direction may be extreme.
#[derive(Clone)]
struct Contact {
    bitangent_point: BitangentPoint,
    parameter: ExactParameter,
}

/// The contacts in one plane through the tangent, all on one side of the tangent.
struct ContactRay {
    slope: RationalValue,
    side: i8,
    contacts: Vec<Contact>,
}

/// The real roots of G(s, ·) in order, at an s over which G is not critical.
pub fn branches(bisecant: &Bisecant, s: &BigRational) -> Result<Vec<RealAlgebraic>> {
    RealAlgebraic::roots_of_square_free(&bisecant.polynomial().at_x(s)?)
}

/// The side of the curve at t that a ruling reaches, if it leaves the curve at s on `side`. `None`
/// if this precision cannot tell; none can where the ruling is a tangent.
pub fn far_side(
    curve: &SpaceCurve,
    [s, t]: [&ExactParameter; 2],
    side: usize,
    bits: u32,
) -> Result<Option<usize>> {
    let chord = minus::<Ball>(&curve.point(t, bits)?, &curve.point(s, bits)?);
    let [near, far] = [curve.tangent(s, bits)?, curve.tangent(t, bits)?];
    let agreement = dot::<Ball>(&cross::<Ball>(&near, &chord), &cross::<Ball>(&far, &chord)).sign();
    Ok(agreement.filter(|&sign| sign != 0).map(|sign| if sign < 0 { side } else { 1 - side }))
}

/// The bitangent points on the left and on the right, or `None` if the curve is no edge here. The
/// `corners` must be distinct points.
pub fn bitangent_points(
    curve: &SpaceCurve,
    bisecant: &Bisecant,
    corners: &[ExactParameter],
    s: &BigRational,
) -> Result<Option<[BitangentPoint; 2]>> {
    let mut contacts = Vec::new();
    for (index, corner) in corners.iter().enumerate() {
        contacts.push(Contact {
            bitangent_point: BitangentPoint::Corner(index),
            parameter: corner.clone(),
        });
    }
    for (index, root) in branches(bisecant, s)?.into_iter().enumerate() {
        let parameter = ExactParameter::Finite(root);
        if curve.domain().contains(&parameter)? {
            contacts.push(Contact { bitangent_point: BitangentPoint::Branch(index), parameter });
        }
    }
    let basis = basis(bisecant, s, &contacts)?;
    let Some(rays) = rays(curve, &basis, contacts)? else { return Ok(None) };
    let Some((sides, plane)) = gap(&rays, &basis)? else { return Ok(None) };
    // SUPPORT: the contacts are on one side of this plane, and the curve never reaches it.
    for root in ExactParameter::roots(&plane, curve.degree - 2)? {
        if curve.domain().contains(&root)? {
            return Ok(None);
        }
    }
    let s = ExactParameter::from(s.clone());
    let ends = [farthest(curve, &s, sides[0])?, farthest(curve, &s, sides[1])?];
    let turn = precisions(64, |bits| {
        let [first, second] = [ends[0], ends[1]].map(|end| ruling(curve, &s, end, bits));
        Ok(dot::<Ball>(&curve.tangent(&s, bits)?, &cross::<Ball>(&first?, &second?)).sign())
    })?;
    let [first, second] = ends.map(|end| end.bitangent_point);
    Ok(Some(if turn < 0 { [first, second] } else { [second, first] }))
}

/// Two planes through the tangent, the second of which has no contact in it.
fn basis(bisecant: &Bisecant, s: &BigRational, contacts: &[Contact]) -> Result<[IntPoly; 2]> {
    let mut independent: Vec<IntPoly> = Vec::new();
    for plane in bisecant.planes.coefficients() {
        let plane = plane.at_x(s)?.primitive()?;
        if !plane.is_zero() && !independent.contains(&plane) {
            independent.push(plane);
        }
        let [a, b] = &independent[..] else { continue };
        // A contact off the tangent rules out one plane at most.
        'planes: for multiple in 0..=contacts.len() {
            let b = b + &a.scaled(&multiple.into());
            for contact in contacts {
                if contact.parameter.is_root_of(&b, bisecant.planes.degree())? {
                    continue 'planes;
                }
            }
            return Ok([a.clone(), b]);
        }
    }
    Err(Error::internal("a tangent meets the curve at a parameter that is no event"))
}

/// The rays by increasing slope a/b, or `None` if two are opposite.
fn rays(
    curve: &SpaceCurve,
    [a, b]: &[IntPoly; 2],
    all: Vec<Contact>,
) -> Result<Option<Vec<ContactRay>>> {
    let function = RationalFunction::new(a, b)?;
    let mut rays: Vec<ContactRay> = Vec::new();
    for contact in all {
        let t = &contact.parameter;
        let slope = function.value_at(t);
        let side =
            sign_of_form(b, curve.degree - 2, t)? * sign_of_form(&curve.forms[3], curve.degree, t)?;
        match search(rays.len(), &|index| rays[index].slope.compare(&slope))? {
            Ok(index) if rays[index].side == side => rays[index].contacts.push(contact),
            Ok(_) => return Ok(None),
            Err(place) => rays.insert(place, ContactRay { slope, side, contacts: vec![contact] }),
        }
    }
    Ok(Some(rays))
}

/// If the rays fill less than a half-turn: the two extreme ones, and a plane that misses them all.
fn gap<'a>(
    rays: &'a [ContactRay],
    [a, b]: &[IntPoly; 2],
) -> Result<Option<([&'a ContactRay; 2], IntPoly)>> {
    let mut flips = rays.windows(2).filter(|pair| pair[0].side != pair[1].side);
    Ok(match (flips.next(), flips.next(), rays) {
        (None, _, [first, .., last]) => Some(([first, last], b.clone())),
        (Some([below, above]), None, _) => {
            let slope = separators(&[&below.slope as &dyn Real, &above.slope])?[1].to_rational();
            Some(([below, above], &a.scaled(slope.denom()) - &b.scaled(slope.numer())))
        }
        _ => None,
    })
}

/// The contacts of one ray are distinct points on a half-line from the point at s.
fn farthest<'a>(
    curve: &SpaceCurve,
    s: &ExactParameter,
    ray: &'a ContactRay,
) -> Result<&'a Contact> {
    ray.contacts[1..].iter().try_fold(&ray.contacts[0], |best, contact| {
        let order = precisions(64, |bits| {
            let [old, new] = [ruling(curve, s, best, bits)?, ruling(curve, s, contact, bits)?];
            Ok(dot::<Ball>(&minus::<Ball>(&new, &old), &old).sign().map(|sign| sign.cmp(&0)))
        })?;
        Ok(if order == Ordering::Greater { contact } else { best })
    })
}

fn ruling(curve: &SpaceCurve, s: &ExactParameter, contact: &Contact, bits: u32) -> Result<Vector> {
    Ok(minus::<Ball>(&curve.point(&contact.parameter, bits)?, &curve.point(s, bits)?))
}
