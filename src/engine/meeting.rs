//! Where two plane curves meet in a box, if they need not be algebraic.
//!
//! Each pair of pieces is a square system, whose unknowns are x, y and the parameters. Its Jacobian is
//! invertible exactly where the pieces are smooth and meet at an angle.

use super::Options;
use super::parse::each_curve;
use super::range::{enclosure, is_kept_by, is_period, period_of_curve};
use crate::arrangement::{CurveIntersection, CurveMeeting};
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{Parameter, UnionFind};
use crate::input::{Curve, CurveFormula, Parametric};
use crate::interval::{
    Assumption, BoxProblem, BoxSide, BoxZero, Decoration, OpenBoxes, SearchLimits, Shortage, Tape,
    may_meet, only, overlapping_pairs, ranges_of, sorted_indices, span_of,
};
use crate::number::AdaptiveInterval;
use crate::parse::{Expr, Node, Relation, Statement};
use crate::poly::IntPoly;

/// An infinite range of a parameter is cut at a power of 4, up to this one.
const MAX_REACH: u32 = 20;

/// An implicit curve, or a parametric one on one range.
enum MeetingPiece {
    Implicit(Vec<Statement>),
    /// `offset` is added to the parameters that are reported.
    Arc {
        coordinates: Vec<Expr>,
        range: [Option<Expr>; 2],
        offset: usize,
    },
}

/// A solution of one of the systems.
struct PieceMeeting {
    problem: usize,
    found: BoxZero,
    meeting: CurveMeeting,
}

/// Keeps the points of an exact answer that are in the `frame`.
pub(super) fn within(mut all: CurveIntersection, frame: &[[Expr; 2]]) -> Result<CurveIntersection> {
    let (mut faces, mut undecided) = (Vec::new(), Vec::new());
    for (axis, [low, high]) in frame.iter().enumerate() {
        for face in BoxSide::new(axis, [low, high])?.faces {
            let level = match face.exact {
                Some(level) => only(level),
                None => ranges_of(&[face.level(256)?])?.remove(0),
            };
            faces.push((axis, face.outward, level));
        }
    }
    all.points.retain(|meeting| {
        let mut is_inside = true;
        for (axis, outward, level) in &faces {
            let side = &meeting.enclosure.0[*axis];
            let [lesser, greater] = if *outward > 0 { [side, level] } else { [level, side] };
            if lesser[0] > greater[1] {
                return false;
            }
            is_inside &= lesser[1] <= greater[0];
        }
        undecided.extend((!is_inside).then(|| meeting.enclosure.clone()));
        is_inside
    });
    Ok(CurveIntersection { undecided: Some(undecided), ..all })
}

/// The common points of two curves in the `frame`.
pub(super) fn intersect_in_box(
    curves: &[Curve],
    frame: &[[Expr; 2]],
    options: &Options,
) -> Result<CurveIntersection> {
    let pieces = each_curve(curves, |curve| pieces_of(curve, options))?;
    let limits = SearchLimits::for_proof(options.effort());
    let (allowance, mut open) = (limits.start(1.0), OpenBoxes::default());
    let (mut problems, mut meetings) = (Vec::new(), Vec::new());
    for pair in pieces[0].iter().flat_map(|a| pieces[1].iter().map(move |b| [a, b])) {
        let (problem, mut unsolved) = (system_of(pair, frame)?, OpenBoxes::default());
        let solutions = problem.solve(limits, allowance, &mut unsolved)?;
        for each in unsolved.0 {
            open.add(&each.bounds[..2], Assumption::Regular, Shortage::Depth);
        }
        for found in solutions {
            let mut reported = problem.system.report(&found.zero, options.digits)?;
            let grazes = |piece| may_graze(piece, &found.zero.bounds);
            if reported.is_approximate || found.is_at_end && (grazes(pair[0])? || grazes(pair[1])?)
            {
                open.add(&found.zero.bounds[..2], Assumption::Regular, Shortage::Depth);
                continue;
            }
            let mut values = reported.point.split_off(2).into_iter();
            let parameters = pair.map(|piece| match piece {
                MeetingPiece::Implicit(_) => Vec::new(),
                MeetingPiece::Arc { offset, .. } => {
                    Vec::from_iter(values.next().map(|t| Parameter::Finite(t + *offset as f64)))
                }
            });
            reported.enclosure.0.truncate(2);
            let (point, enclosure, crosses) =
                (reported.point, reported.enclosure, !found.is_at_end);
            let meeting = CurveMeeting { point, enclosure, parameters, crosses };
            meetings.push(PieceMeeting { problem: problems.len(), found, meeting });
        }
        if meetings.last().is_some_and(|last| last.problem == problems.len()) {
            problems.push(problem);
        }
    }
    let points = merged(meetings, &problems, &mut open)?;
    let order = sorted_indices(points.len(), &|a, b| points[a].point < points[b].point);
    let undecided = open.0.iter().map(|each| ranges_of(&each.bounds).map(Enclosure));
    Ok(CurveIntersection {
        points: order.into_iter().map(|index| points[index].clone()).collect(),
        overlaps: Vec::new(),
        undecided: Some(undecided.collect::<Result<_>>()?),
    })
}

/// Whether a condition may vanish on `bounds` and yet not end the piece, as y ≤ 1 does on y = cos x.
fn may_graze(piece: &MeetingPiece, bounds: &[AdaptiveInterval]) -> Result<bool> {
    let MeetingPiece::Implicit(statements) = piece else { return Ok(false) };
    for condition in &statements[1..] {
        let tape = Tape::new([&statements[0].expr, &condition.expr])?;
        let evaluation = tape.evaluate(bounds)?;
        let rows = evaluation.jacobian(2)?;
        let cuts = (&(&rows[0][0] * &rows[1][1]) - &(&rows[0][1] * &rows[1][0])).sign().is_some();
        if evaluation.output(1).sign().is_none()
            && !(cuts && evaluation.decoration == Decoration::Smooth)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Joins the solutions that are one point of the plane. Only exact coordinates can prove that.
fn merged(
    mut meetings: Vec<PieceMeeting>,
    problems: &[BoxProblem],
    open: &mut OpenBoxes,
) -> Result<Vec<CurveMeeting>> {
    let shadow = |each: &PieceMeeting| {
        [0, 1].map(|axis| span_of(&each.meeting.enclosure.0[axis], 0).interval())
    };
    let shadows: Vec<_> = meetings.iter().map(shadow).collect();
    let pairs =
        overlapping_pairs(&shadows)?.ok_or_else(|| Error::limit("the curves meet too often"))?;
    let (mut classes, mut is_doubtful) =
        (UnionFind::new(meetings.len()), vec![false; meetings.len()]);
    for [a, b] in pairs {
        let mut places = Vec::new();
        for index in [a, b] {
            let PieceMeeting { problem, found, meeting } = &mut meetings[index];
            problems[*problem].sharpen(&mut found.zero)?;
            // Boxes were rounded to doubles, and so may hold each other's points.
            for (range, [low, high]) in
                meeting.enclosure.0.iter_mut().zip(ranges_of(&found.zero.bounds)?)
            {
                *range = [low.max(range[0].clone()), high.min(range[1].clone())];
            }
            places.push(problems[*problem].system.exact_coordinates(&found.zero)?);
        }
        if may_meet(&meetings[a].found.zero.bounds[..2], &meetings[b].found.zero.bounds) {
            classes.union(a, b);
            is_doubtful[a] |=
                !(0..2).all(|k| places[0][k].is_some() && places[0][k] == places[1][k]);
        }
    }
    let mut groups = vec![Vec::new(); classes.count()];
    classes.labels().into_iter().enumerate().for_each(|(index, label)| groups[label].push(index));
    let mut points = Vec::new();
    for group in groups {
        let mut point = meetings[group[0]].meeting.clone();
        for other in group[1..].iter().map(|&index| &meetings[index].meeting) {
            point.crosses |= other.crosses;
            for (known, more) in point.parameters.iter_mut().zip(&other.parameters) {
                known.extend(more.iter().find(|value| !known.contains(value)).cloned());
            }
        }
        // Pieces that all end at the point may together cross or only touch.
        if group.iter().any(|&index| is_doubtful[index]) || (group.len() > 1 && !point.crosses) {
            for index in group {
                open.add(
                    &meetings[index].found.zero.bounds[..2],
                    Assumption::Regular,
                    Shortage::Depth,
                );
            }
            continue;
        }
        for values in &mut point.parameters {
            let value =
                |k: usize| if let Parameter::Finite(t) = values[k] { t } else { f64::INFINITY };
            let order = sorted_indices(values.len(), &|a, b| value(a) < value(b));
            *values = order.into_iter().map(|k| Parameter::Finite(value(k))).collect();
        }
        points.push(point);
    }
    Ok(points)
}

fn pieces_of(curve: &Curve, options: &Options) -> Result<Vec<MeetingPiece>> {
    if let Curve::Path(path) = curve {
        let arc = |segment: &crate::parse::Bezier| {
            let ([x, y, w], t) = (segment.polynomials(), Node::Variable(0).at(0));
            let over = |above| horner(above, &t, false).times(horner(&w, &t, false).inverted());
            let range = [0, 1].map(|end| Some(Node::integer(end).at(0)));
            MeetingPiece::Arc {
                coordinates: vec![over(&x), over(&y)],
                range,
                offset: segment.index,
            }
        };
        return Ok(options.read_path(path)?.iter().map(arc).collect());
    }
    let mut read = match options.read_curve(curve)? {
        CurveFormula::Implicit(curve) if curve.statements[0].relation == Relation::Equal => {
            return Ok(vec![MeetingPiece::Implicit(curve.statements)]);
        }
        CurveFormula::Parametric(curve) if curve.coordinates.len() == 2 => curve,
        _ => {
            return Err(Error::unsupported(
                "in a box, a curve must be one equation or a plane parametric curve",
            ));
        }
    };
    // A range that was supplied for drawing is no part of the curve.
    if read.is_range_supplied
        && let CurveFormula::Parametric(mut typed) = CurveFormula::read(curve, &options.scope())?
    {
        options.domain.iter().try_for_each(|ranges| typed.restrict(ranges, &options.scope()))?;
        read.domain = typed.domain;
    }
    read.check_ranges()?;
    let Parametric { coordinates, domain, .. } = read;
    let turn = period_of_curve(&coordinates)?;
    let arc = |range: [Option<Expr>; 2]| {
        let range = match (range, turn.clone()) {
            ([None, None], Some(turn)) => [Some(Node::integer(0).at(0)), Some(turn)],
            (range, _) => range,
        };
        MeetingPiece::Arc { coordinates: coordinates.clone(), range, offset: 0 }
    };
    Ok(domain.unwrap_or_else(|| vec![[None, None]]).into_iter().map(arc).collect())
}

/// The polynomial at `t`, or the one with its coefficients in the opposite order.
fn horner(polynomial: &IntPoly, t: &Expr, is_reversed: bool) -> Expr {
    let (terms, mut sum) = (polynomial.coefficients(), Node::integer(0).at(0));
    for k in 0..terms.len() {
        let term = terms[if is_reversed { k } else { terms.len() - 1 - k }].clone();
        sum = Node::Sum(vec![Node::Product(vec![sum, t.clone()]).at(0), Node::integer(term).at(0)])
            .at(0);
    }
    sum
}

fn system_of(pair: [&MeetingPiece; 2], frame: &[[Expr; 2]]) -> Result<BoxProblem> {
    let (mut statements, mut ranges, mut periodic) = (Vec::new(), frame.to_vec(), Vec::new());
    for (piece, other) in [(pair[0], pair[1]), (pair[1], pair[0])] {
        let (coordinates, range) = match piece {
            MeetingPiece::Arc { coordinates, range, .. } => (coordinates, range),
            MeetingPiece::Implicit(own) => {
                statements.extend_from_slice(own);
                continue;
            }
        };
        let end = |which: usize| match &range[which] {
            Some(end) => Ok(end.clone()),
            None => far_end(coordinates, [-1, 1][which], range[1 - which].as_ref(), other, frame),
        };
        let range = [end(0)?, end(1)?];
        let is_closed = is_period(&[&coordinates[0], &coordinates[1]], 0, &range)?
            || is_kept_by(coordinates, &range[1].clone().plus(range[0].clone().negated()));
        periodic.extend(is_closed.then_some(ranges.len()));
        for (axis, mut coordinate) in coordinates.iter().cloned().enumerate() {
            renumber(&mut coordinate, ranges.len());
            statements.push(Statement::new(
                Node::Variable(axis).at(0),
                Relation::Equal,
                coordinate,
            ));
        }
        ranges.push(range);
    }
    let mut problem = BoxProblem::new(&statements, &ranges)?;
    (problem.periodic, problem.takes_limits) = (periodic, true);
    Ok(problem)
}

fn renumber(expr: &mut Expr, index: usize) {
    if let Node::Variable(variable) = &mut expr.node {
        *variable = index;
    }
    expr.operands_mut().for_each(|operand| renumber(operand, index));
}

/// A parameter of this `sign`, past the `near` end, from which on the curve is proved to be outside
/// the frame or off the `other` piece.
fn far_end(
    coordinates: &[Expr],
    sign: i64,
    near: Option<&Expr>,
    other: &MeetingPiece,
    frame: &[[Expr; 2]],
) -> Result<Expr> {
    let (mut curve, t) = (Parametric::new(coordinates.to_vec(), None), Node::Variable(0).at(0));
    if coordinates.iter().all(|expr| expr.first_irrational().is_none()) {
        // In powers of 1/t, no infinite terms cancel.
        let inverse = t.clone().inverted();
        let far = |(above, below): &(IntPoly, IntPoly)| {
            let excess = above.coefficients().len() as i64 - below.coefficients().len() as i64;
            let base = if excess < 0 { &inverse } else { &t };
            let mut factors = vec![base.clone(); excess.unsigned_abs() as usize];
            factors
                .extend([horner(above, &inverse, true), horner(below, &inverse, true).inverted()]);
            Node::Product(factors).at(0)
        };
        curve.coordinates = curve.rational()?.coordinates.iter().map(far).collect();
    }
    let tape = Tape::new(&curve.coordinates)?;
    let side = |[low, high]: &[Expr; 2]| Ok(enclosure(low)?.hull(&enclosure(high)?));
    let sides: Vec<_> = frame.iter().map(side).collect::<Result<_>>()?;
    let least = near.map(enclosure).transpose()?.map_or(0.0, |end| end.abs_upper());
    for reach in (0..=MAX_REACH).map(|k| 4_i64.pow(k)).filter(|&reach| reach as f64 > 2.0 * least) {
        let tail = AdaptiveInterval::between(reach as f64, f64::INFINITY);
        let evaluation = tape.evaluate(&[if sign < 0 { -&tail } else { tail }])?;
        let image = evaluation.outputs();
        let mut is_clear = evaluation.decoration == Decoration::Empty || !may_meet(&image, &sides);
        if !is_clear && let MeetingPiece::Implicit(statements) = other {
            let seen = [0, 1].map(|axis| sides[axis].tightened(&image[axis]));
            is_clear =
                Tape::new([&statements[0].expr])?.evaluate(&seen)?.outputs()[0].sign().is_some();
        }
        if is_clear {
            return Ok(Node::integer(sign * reach).at(0));
        }
    }
    Err(Error::unsupported(
        "a parametric curve is not proved to leave the box for good; give its parameter a finite range",
    ))
}
