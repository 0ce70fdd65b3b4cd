//! The common points of two pieces.
//!
//! Where the two share an arc, the points given are those that are a node of either or singular on
//! their common curve. So all the pieces that run along an arc are cut at the same points.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::arcs::ArcPlace;
use super::crossing::{polish, sharpen};
use super::implicit::ImplicitPiece;
use super::number::{ExactPoint, FINE_BITS, LazyNumber, is_same_point};
use super::piece::Carrier;
use super::polygon::CrossingSearch;
use super::rational::RationalPiece;
use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::number::{Interval, precisions};
use crate::once::get_or_try;
use crate::poly::IntPoly;
use crate::roots::{BITS_BEFORE_ALGEBRA, Real, RealAlgebraic};
use crate::solve::Intersection;

/// A point, and its place on each of two pieces.
pub struct CommonPoint {
    pub point: ExactPoint,
    pub places: [ArcPlace; 2],
}

/// The roots of recent resultants. Curves of one family often meet over the same abscissas, which
/// are then refined once, and found equal with no gcd.
#[derive(Default)]
pub struct RecentRoots(RefCell<Vec<(IntPoly, RootList)>>);

type RootList = Vec<(RealAlgebraic, usize)>;

impl RecentRoots {
    const CAPACITY: usize = 256;

    fn of(&self, resultant: &IntPoly) -> Result<RootList> {
        let (resultant, mut known) = (resultant.primitive()?, self.0.borrow_mut());
        if let Some((_, roots)) = known.iter().find(|(other, _)| *other == resultant) {
            return Ok(roots.clone());
        }
        let roots = RealAlgebraic::roots_with_multiplicities(&resultant)?;
        if known.len() == Self::CAPACITY {
            known.drain(..Self::CAPACITY / 2);
        }
        known.push((resultant, roots.clone()));
        Ok(roots)
    }
}

/// A point may be given more than once.
pub fn common_points(a: &Carrier, b: &Carrier, recent: &RecentRoots) -> Result<Vec<CommonPoint>> {
    match (a, b) {
        (Carrier::Point(_), _) => nodes_on(a, b, false),
        (Carrier::Rational(a), Carrier::Rational(b)) => match filtered([a, b])? {
            Some(points) => Ok(points),
            None => of_rational([a, b]),
        },
        (Carrier::Rational(first), Carrier::Implicit(second)) => {
            let section = first.substitute_in(&second.equation)?;
            if section.is_zero() {
                return nodes_on_each_other(a, b);
            }
            let mut found = nodes_on(a, b, true)?;
            for (point, place) in points_at(first, &roots(&section)?)? {
                let other = second.place_of(&point)?;
                found.extend(other.map(|other| CommonPoint { point, places: [place, other] }));
            }
            Ok(found)
        }
        (Carrier::Implicit(a), Carrier::Implicit(b)) => of_implicit([a, b], recent),
        _ => common_points(b, a, recent).map(swapped),
    }
}

/// Where a Bézier segment meets itself. Other pieces have such points among their nodes.
pub fn self_crossings(carrier: &Carrier) -> Result<Vec<CommonPoint>> {
    match carrier.rational() {
        Some(piece)
            if piece.degree() > 2
                && piece.graph.arcs.len() > 1
                && piece.polygon.as_ref().is_some_and(|polygon| !polygon.is_simple()) =>
        {
            at_singular_points([piece, piece])
        }
        _ => Ok(Vec::new()),
    }
}

fn swapped(mut points: Vec<CommonPoint>) -> Vec<CommonPoint> {
    points.iter_mut().for_each(|point| point.places.reverse());
    points
}

fn roots(polynomial: &IntPoly) -> Result<Vec<LazyNumber>> {
    RealAlgebraic::roots(polynomial)?.iter().map(LazyNumber::root).collect()
}

/// The points at those of some parameters that are in the domain.
fn points_at(piece: &RationalPiece, all: &[LazyNumber]) -> Result<Vec<(ExactPoint, ArcPlace)>> {
    let mut points = Vec::new();
    for t in all {
        let Some(place) = piece.place_of(t)? else { continue };
        let known = match place {
            ArcPlace::Node(node) => piece.graph.nodes[node].position.point().cloned(),
            ArcPlace::Arc(..) => None,
        };
        points.push((known.map_or_else(|| piece.point_at(t), Ok)?, place));
    }
    Ok(points)
}

/// The nodes of `a` that are on `b`; perhaps only the one at t = ∞, which is no root of anything.
fn nodes_on(a: &Carrier, b: &Carrier, only_at_infinity: bool) -> Result<Vec<CommonPoint>> {
    let mut found = Vec::new();
    for (node, point) in a.graph().points() {
        if !only_at_infinity || a.graph().nodes[node].parameter.is_none() {
            for place in b.places_of(point)? {
                found.push(CommonPoint {
                    point: point.clone(),
                    places: [ArcPlace::Node(node), place],
                });
            }
        }
    }
    Ok(found)
}

fn nodes_on_each_other(a: &Carrier, b: &Carrier) -> Result<Vec<CommonPoint>> {
    let mut found = nodes_on(a, b, false)?;
    found.extend(swapped(nodes_on(b, a, false)?));
    Ok(found)
}

/// The common points of two Bézier segments, if doubles can prove them all.
fn filtered(pieces: [&Rc<RationalPiece>; 2]) -> Result<Option<Vec<CommonPoint>>> {
    let [Some(first), Some(second)] = pieces.map(|piece| piece.polygon.as_ref()) else {
        return Ok(None);
    };
    budget::spend(3000)?;
    if pieces[0].map == pieces[1].map && (pieces[0].degree() < 3 || first.is_simple()) {
        // Copies of one segment have the same nodes.
        let twins = pieces[0].graph.points().map(|(node, point)| CommonPoint {
            point: point.clone(),
            places: [ArcPlace::Node(node), ArcPlace::Node(node)],
        });
        return Ok(Some(twins.collect()));
    }
    let (mut found, mut common_ends) = (Vec::new(), Vec::new());
    for ends in [[0, 0], [0, 1], [1, 0], [1, 1]] {
        let nodes = [0, 1].map(|k| ends[k] * (pieces[k].graph.nodes.len() - 1));
        if let [Some(p), Some(q)] = [0, 1].map(|k| pieces[k].graph.nodes[nodes[k]].position.point())
            && is_same_point(p, q)?
        {
            common_ends.push(ends);
            found.push(CommonPoint { point: p.clone(), places: nodes.map(ArcPlace::Node) });
        }
    }
    let bare = pieces.map(|piece| &**piece);
    let polish = &|guess| polish(bare, guess);
    let search = CrossingSearch { polygons: [first, second], common_ends: &common_ends, polish };
    let Some(crossings) = search.run() else { return Ok(None) };
    for around in crossings {
        let parameters = deferred_parameters(pieces, around)?;
        let [Some(p), Some(q)] =
            [bare[0].place_of(&parameters[0])?, bare[1].place_of(&parameters[1])?]
        else {
            return Err(Error::internal("a crossing is off its segments"));
        };
        let point = with_constants(bare[0].point_at(&parameters[0])?, bare[1]);
        found.push(CommonPoint { point, places: [p, q] });
    }
    Ok(Some(found))
}

/// A point of a horizontal or vertical line takes that line's rational coordinate.
fn with_constants([x, y]: ExactPoint, piece: &RationalPiece) -> ExactPoint {
    let [own_x, own_y] = piece.constants.clone();
    [own_x.unwrap_or(x), own_y.unwrap_or(y)]
}

/// The parameters of the only common point in a box. Algebra finds them if it is ever asked.
fn deferred_parameters(
    pieces: [&Rc<RationalPiece>; 2],
    around: [Interval; 2],
) -> Result<[LazyNumber; 2]> {
    let mut enclosures = sharpen(pieces.map(|piece| &**piece), around)?;
    let shared = Rc::new((pieces.map(Rc::clone), OnceCell::new()));
    Ok([0, 1].map(|k| {
        let shared = shared.clone();
        let find = move || {
            let (pieces, found) = &*shared;
            Ok(get_or_try(found, || parameters_within(pieces.each_ref(), around))?[k].clone())
        };
        LazyNumber::deferred(around[k], enclosures[k].take(), Box::new(find))
    }))
}

fn parameters_within(
    pieces: [&Rc<RationalPiece>; 2],
    around: [Interval; 2],
) -> Result<[LazyNumber; 2]> {
    let holds = |range: Interval, t: &LazyNumber| -> Result<bool> {
        let end = |value| LazyNumber::from(&crate::number::Dyadic::from_f64(value));
        Ok(t.compare(&end(range.low()))?.is_ge() && t.compare(&end(range.high()))?.is_le())
    };
    for common in of_rational(pieces)? {
        if let [Some(s), Some(t)] = [0, 1].map(|k| pieces[k].parameter_of(&common.places[k]))
            && holds(around[0], s)?
            && holds(around[1], t)?
        {
            return Ok([s.clone(), t.clone()]);
        }
    }
    Err(Error::internal("algebra misses a crossing that doubles proved"))
}

/// Each parametrization is substituted in the other's equation, and the roots are matched.
fn of_rational([a, b]: [&Rc<RationalPiece>; 2]) -> Result<Vec<CommonPoint>> {
    let [first, second] = [a, b].map(|piece| Carrier::Rational(piece.clone()));
    let section = if a.map == b.map { IntPoly::zero() } else { a.substitute_in(b.equation()?)? };
    if section.is_zero() {
        let mut found = nodes_on_each_other(&first, &second)?;
        found.extend(at_singular_points([a, b])?);
        return Ok(found);
    }
    let mut found = nodes_on(&first, &second, true)?;
    found.extend(swapped(nodes_on(&second, &first, true)?));
    let mut partners = None;
    for (point, place) in points_at(a, &roots(&section)?)? {
        let others = if point.iter().all(|value| value.rational().is_some()) {
            second.places_of(&point)?
        } else {
            let partners = match &mut partners {
                Some(known) => known,
                unknown => unknown.insert(points_on(b, a)?),
            };
            let mut places = Vec::new();
            for t in parameters_at(b, &point, partners)? {
                places.extend(b.place_of(t)?);
            }
            places
        };
        for other in others {
            let point = with_constants(point.clone(), b);
            found.push(CommonPoint { point, places: [place.clone(), other] });
        }
    }
    Ok(found)
}

/// The finite real parameters, in the domain or not, at which `piece` is on the curve of `other`.
fn points_on(
    piece: &RationalPiece,
    other: &RationalPiece,
) -> Result<Vec<(LazyNumber, ExactPoint)>> {
    let mut points = Vec::new();
    for t in roots(&piece.substitute_in(other.equation()?)?)? {
        if !t.exact()?.is_root_of(&piece.map[2])? {
            points.push((t.clone(), piece.point_at(&t)?));
        }
    }
    Ok(points)
}

/// Those of the `candidates` that reach `point`, a zero of the piece's equation. They must include
/// every finite real parameter that does.
fn parameters_at<'a>(
    piece: &RationalPiece,
    point: &ExactPoint,
    candidates: &'a [(LazyNumber, ExactPoint)],
) -> Result<Vec<&'a LazyNumber>> {
    let is_near = |own: &ExactPoint| {
        (0..2).all(|k| own[k].bounds().intersection(point[k].bounds()).is_some())
    };
    let mut near: Vec<_> = candidates.iter().filter(|(_, own)| is_near(own)).collect();
    let (f, degree) = (piece.equation()?, piece.degree());
    let limit = piece.map.each_ref().map(|p| p.coefficient(degree));
    let is_limit =
        limit[2].bits() > 0 && is_same_point(&super::rational::control_point(&limit), point)?;
    // Exactly one parameter reaches a smooth point, and it is real. So it is the last one left.
    let is_known = precisions(FINE_BITS, |bits| {
        if near.is_empty() || is_limit || bits > 2 * BITS_BEFORE_ALGEBRA {
            return Ok(Some(false));
        }
        let [x, y] = [point[0].ball(bits)?, point[1].ball(bits)?];
        if near.len() > 1 {
            for candidate in std::mem::take(&mut near) {
                if candidate.1[0].ball(bits)?.may_meet(&x)
                    && candidate.1[1].ball(bits)?.may_meet(&y)
                {
                    near.push(candidate);
                }
            }
        }
        let is_smooth = f.derivative().enclose(&x, &y)?.excludes_zero()
            || f.derivative_x().enclose(&x, &y)?.excludes_zero();
        Ok((near.len() == 1 && is_smooth).then_some(true))
    })?;
    let mut parameters = Vec::new();
    for (t, own) in near {
        parameters.extend((is_known || is_same_point(own, point)?).then_some(t));
    }
    Ok(parameters)
}

/// The singular points of one curve that two pieces of it both reach, at finite parameters.
fn at_singular_points(pieces: [&Rc<RationalPiece>; 2]) -> Result<Vec<CommonPoint>> {
    if pieces[0].degree() < 3 {
        return Ok(Vec::new());
    }
    let f = pieces[0].equation()?;
    let singular = |piece: &RationalPiece| {
        let slopes =
            [piece.substitute_in(&f.derivative())?, piece.substitute_in(&f.derivative_x())?];
        points_at(piece, &roots(&slopes[0].gcd(&slopes[1])?)?)
    };
    let (mut found, first) = (Vec::new(), singular(pieces[0])?);
    let second = if first.is_empty() { Vec::new() } else { singular(pieces[1])? };
    let is_alone = Rc::ptr_eq(pieces[0], pieces[1]);
    for (index, (point, place)) in first.iter().enumerate() {
        for (own, other) in second.iter().skip(if is_alone { index + 1 } else { 0 }) {
            if is_same_point(point, own)? {
                found.push(CommonPoint {
                    point: point.clone(),
                    places: [place.clone(), other.clone()],
                });
            }
        }
    }
    Ok(found)
}

fn of_implicit(pieces: [&Rc<ImplicitPiece>; 2], recent: &RecentRoots) -> Result<Vec<CommonPoint>> {
    let [f, g] = pieces.map(|piece| &piece.equation);
    let system = Intersection::with_roots([f.clone(), g.clone()], &|r| recent.of(r));
    let (system, is_coprime, mut found) = match system {
        Err(error) if error.code() == ErrorCode::InfiniteSolutions => {
            let common = f.gcd(g)?;
            let [a, b] = pieces.map(|piece| Carrier::Implicit(piece.clone()));
            let rest = Intersection::new(f.div_exact(&common)?, g.div_exact(&common)?)?;
            (rest, false, nodes_on_each_other(&a, &b)?)
        }
        system => (system?, true, Vec::new()),
    };
    for (index, (root, multiplicity)) in system.abscissas().iter().enumerate() {
        // A point will need these bits, and one refinement costs less than two.
        root.ball(FINE_BITS + 8)?;
        let x = LazyNumber::root(root)?;
        if is_coprime
            && *multiplicity == 1
            && let Some(common) = simple_crossing(pieces, &x)?
        {
            found.extend(common);
            continue;
        }
        for solution in system.solutions_over(index)? {
            let point = [x.clone(), LazyNumber::height(&solution.point)?];
            if let (Some(p), Some(q)) = (pieces[0].place_of(&point)?, pieces[1].place_of(&point)?) {
                found.push(CommonPoint { point, places: [p, q] });
            }
        }
    }
    Ok(found)
}

/// Over a simple root of the resultant that is no event of either curve, there is exactly one
/// common point, which is real. Gives it, if it is kept, when doubles tell which edges meet there.
fn simple_crossing(
    pieces: [&Rc<ImplicitPiece>; 2],
    x: &LazyNumber,
) -> Result<Option<Option<CommonPoint>>> {
    let column = |piece: &Rc<ImplicitPiece>| {
        let strip = piece.strip_around(x.bounds())?;
        Some((strip, piece.rough_heights(strip, x.bounds())?))
    };
    let [Some((strip, first)), Some((other, second))] = pieces.map(column) else { return Ok(None) };
    let pairs = (0..first.len()).flat_map(|i| (0..second.len()).map(move |j| [i, j]));
    let mut near = pairs.filter_map(|[i, j]| Some((i, j, first[i].intersection(second[j])?)));
    let (Some((i, j, bounds)), None) = (near.next(), near.next()) else { return Ok(None) };
    let (Some(a), Some(b)) = (pieces[0].arc_at(strip, i), pieces[1].arc_at(other, j)) else {
        return Ok(Some(None));
    };
    let y = pieces[0].fine_height(a, x, bounds)?;
    let places = [a, b].map(|arc| ArcPlace::Arc(arc, x.clone()));
    Ok(Some(Some(CommonPoint { point: [x.clone(), y], places })))
}
