//! The range of a parameter that was typed without one: its period, or a default.

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::error::{Error, Result};
use crate::input::{Parametric, SuppliedRange};
use crate::interval::{Decoration, Tape};
use crate::number::AdaptiveInterval;
use crate::parse::{Expr, Function, Node};
use crate::solve::fold_rationals;

/// The default for an angle, in half turns. It is Desmos's.
pub(super) const HALF_TURNS: i32 = 12;
/// In space, where the turns of a helix hide one another.
const HALF_TURNS_IN_SPACE: i32 = 6;
/// The default for a parameter that is no angle reaches this far each way; in space, a tenth of it.
const REACH: i32 = 100;
/// A period in which some angle makes more turns is too long to draw.
const MOST_TURNS: i32 = 1000;

pub(super) fn times_pi(factor: impl Into<num_bigint::BigInt>) -> Expr {
    Node::integer(factor).at(0).times(Node::Pi.at(0))
}

/// The value of a constant, if it is found to be rational.
pub(super) fn rational_value(mut constant: Expr) -> Result<Option<BigRational>> {
    fold_rationals(&mut constant)?;
    constant.to_rational()
}

/// Encloses a constant.
pub(super) fn enclosure(constant: &Expr) -> Result<AdaptiveInterval> {
    Ok(Tape::new([constant])?.evaluate_constants(0)?.outputs().remove(0))
}

/// Lists the slopes of the angles in `expr`. False if `variable` also occurs in another way.
fn gather_slopes(expr: &Expr, variable: usize, is_angle: bool, slopes: &mut Vec<Expr>) -> bool {
    let line = is_angle.then(|| expr.linear_in(variable)).flatten();
    if let Some([slope, _]) = line.filter(|[slope, _]| slope.is_constant()) {
        slopes.push(slope);
        return true;
    }
    let are_angles = match &expr.node {
        Node::Variable(index) => return *index != variable,
        Node::Call(function, _) => function.is_trigonometric(),
        node => is_angle && matches!(node, Node::Sum(_) | Node::Negative(_)),
    };
    expr.operands().all(|operand| gather_slopes(operand, variable, are_angles, slopes))
}

/// A positive period that the form of all the `expressions` shows, if they vary with `variable`.
pub(super) fn period(expressions: &[&Expr], variable: usize) -> Result<Option<Expr>> {
    let mut slopes = Vec::new();
    if !expressions.iter().all(|expr| gather_slopes(expr, variable, false, &mut slopes)) {
        return Ok(None);
    }
    // Every slope is a whole multiple of `unit` times `common`.
    let (mut unit, mut common, mut greatest) = (None, BigRational::one(), BigRational::one());
    for slope in slopes {
        if rational_value(slope.clone())?.is_some_and(|value| value.is_zero()) {
            continue;
        }
        let unit = unit.get_or_insert_with(|| slope.clone());
        if slope != *unit {
            let ratio = rational_value(slope.times(unit.clone().inverted()))?;
            let Some(ratio) = ratio.map(|ratio| ratio.abs()) else { return Ok(None) };
            common = BigRational::new(
                common.numer().gcd(ratio.numer()),
                common.denom().lcm(ratio.denom()),
            );
            greatest = greatest.max(ratio);
            if &greatest / &common > BigRational::from_integer(MOST_TURNS.into()) {
                return Ok(None);
            }
        }
    }
    let Some(unit) = unit else { return Ok(None) };
    let Some(sign) = enclosure(&unit)?.sign() else { return Ok(None) };
    let factor = Node::Number(common.recip() * num_bigint::BigInt::from(2 * sign)).at(0);
    let mut period = Node::Product(vec![factor, unit.inverted(), Node::Pi.at(0)]).at(0);
    fold_rationals(&mut period)?;
    Ok(Some(period))
}

/// True only if `shift` is a period, as π is of the rose r = cos 3θ, though it is not of its factors.
pub(super) fn is_kept_by(coordinates: &[Expr], shift: &Expr) -> bool {
    coordinates.iter().all(|expr| is_negated_by(expr, shift) == Some(false))
}

/// Whether adding `shift` to the parameter negates `expr` or keeps it. `None` proves nothing.
fn is_negated_by(expr: &Expr, shift: &Expr) -> Option<bool> {
    if let Node::Call(function @ (Function::Sin | Function::Cos | Function::Tan), angle) =
        &expr.node
        && let Some([slope, _]) = angle.linear_in(0).filter(|[slope, _]| slope.is_constant())
    {
        let half_turns = slope.times(shift.clone()).times(Node::Pi.at(0).inverted());
        let half_turns = rational_value(half_turns).ok()?.filter(|value| value.is_integer())?;
        return Some(*function != Function::Tan && half_turns.numer().bit(0));
    }
    let parts =
        expr.operands().map(|part| is_negated_by(part, shift)).collect::<Option<Vec<_>>>()?;
    let count = parts.iter().filter(|&&is_negated| is_negated).count();
    match &expr.node {
        Node::Variable(_) => None,
        _ if count == 0 => Some(false),
        Node::Product(_) | Node::Negative(_) | Node::Reciprocal(_) => Some(count % 2 == 1),
        Node::Sum(_) => (count == parts.len()).then_some(true),
        Node::Power(_, exponent) => exponent.as_integer().map(|n| n % 2 != 0),
        Node::Call(Function::Abs, _) => Some(false),
        _ => None,
    }
}

/// A period of a plane curve: that of its form, or half of it.
pub(super) fn period_of_curve(coordinates: &[Expr]) -> Result<Option<Expr>> {
    let Some(turn) = period(&[&coordinates[0], &coordinates[1]], 0)? else { return Ok(None) };
    let half = turn.clone().times(Node::integer(2).at(0).inverted());
    Ok(Some(if is_kept_by(coordinates, &half) { half } else { turn }))
}

/// A period of a plane curve, if one of its ranges is proved to be at least as long.
pub(super) fn closing_period(curve: &Parametric) -> Result<Option<Expr>> {
    let Some(turn) = period_of_curve(&curve.coordinates)? else { return Ok(None) };
    for range in curve.domain.iter().flatten() {
        let [Some(low), Some(high)] = range.clone() else { continue };
        let excess = high.plus(low.plus(turn.clone()).negated());
        if enclosure(&excess)?.sign() == Some(1) || is_exactly_zero(&excess)? {
            return Ok(Some(turn));
        }
    }
    Ok(None)
}

/// The axes of the variables with these `names`. Fails unless their ranges are periods of all the `expressions`.
pub(super) fn periodic_axes(
    expressions: &[&Expr],
    variables: &[String],
    ranges: &[[Expr; 2]],
    names: &[String],
) -> Result<Vec<usize>> {
    let mut axes = Vec::new();
    for name in names {
        let unknown =
            || Error::invalid(format!("`periodic` names {name}, which is not an unknown"));
        let axis = variables.iter().position(|known| known == name).ok_or_else(unknown)?;
        if !is_period(expressions, axis, &ranges[axis])? {
            return Err(Error::invalid(format!(
                "the range of {name} must be exactly a period of the equations, such as [\"-pi\", \"pi\"]"
            )));
        }
        axes.push(axis);
    }
    Ok(axes)
}

/// True only if the length of a range is a period of all the `expressions` in one variable.
pub(super) fn is_period(
    expressions: &[&Expr],
    variable: usize,
    [low, high]: &[Expr; 2],
) -> Result<bool> {
    let Some(period) = period(expressions, variable)? else { return Ok(false) };
    let length = high.clone().plus(low.clone().negated());
    let turns = (enclosure(&length)?.to_f64() / enclosure(&period)?.to_f64()).round() as i32;
    let excess = length.plus(period.times(Node::integer(turns).at(0)).negated());
    is_exactly_zero(&excess)
}

/// False proves nothing.
fn is_exactly_zero(constant: &Expr) -> Result<bool> {
    Ok(Tape::new([constant])?.outputs_at(&[])?[0].as_ref().is_some_and(|value| value.is_zero()))
}

/// Whether the curve is undefined, or far from the origin, for all large parameters of this sign.
fn escapes(tape: &Tape, sign: f64) -> Result<bool> {
    let evaluation =
        tape.evaluate(&[AdaptiveInterval::between(1e12, f64::INFINITY).times(sign)])?;
    let is_far =
        |value: &AdaptiveInterval| !value.may_meet(&AdaptiveInterval::between(-20.0, 20.0));
    Ok(evaluation.decoration == Decoration::Empty || evaluation.outputs().iter().any(is_far))
}

/// What takes the place of the infinite ends of the curve's range. An algebraic curve keeps them, and
/// so does a plane curve at an end where it leaves for good.
pub(super) fn supplied_range(curve: &Parametric) -> Result<Option<SuppliedRange>> {
    let whole_line = [[None, None]];
    let ranges = curve.domain.as_deref().unwrap_or(&whole_line);
    let mut is_open = [0, 1].map(|which| ranges.iter().any(|range| range[which].is_none()));
    let mut coordinates = curve.coordinates.clone();
    if is_open == [false; 2] || coordinates.iter().all(Expr::is_algebraic) {
        return Ok(None);
    }
    coordinates.iter_mut().try_for_each(fold_rationals)?;
    let zero = Node::integer(0).at(0);
    if let Some(period) = period(&coordinates.iter().collect::<Vec<_>>(), 0)? {
        return Ok(Some(SuppliedRange { ends: [Some(zero), Some(period)], is_period: true }));
    }
    let is_in_space = coordinates.len() > 2;
    if coordinates.iter().all(|expr| expr.is_algebraic() || expr.is_constant()) {
        return Ok(None);
    }
    if !is_in_space {
        let tape = Tape::new(&coordinates)?;
        is_open = [is_open[0] && !escapes(&tape, -1.0)?, is_open[1] && !escapes(&tape, 1.0)?];
    }
    let mut is_wave = |part: &Expr| matches!(&part.node, Node::Call(function, angle) if function.is_trigonometric() && !angle.is_constant());
    let has_angle = coordinates.iter().any(|expr| expr.find(&mut is_wave).is_some());
    let length = match (has_angle, is_in_space) {
        (true, false) => times_pi(HALF_TURNS),
        (true, true) => times_pi(HALF_TURNS_IN_SPACE),
        (false, _) => Node::integer(if is_in_space { REACH / 10 } else { REACH }).at(0),
    };
    // Each end lies that far beyond all that were typed.
    let mut typed = Vec::new();
    for end in ranges.iter().flatten().flatten() {
        typed.push((enclosure(end)?.to_f64(), end));
    }
    let beyond = |sign: f64, step: Expr| {
        let outermost = typed.iter().reduce(|a, b| if sign * b.0 > sign * a.0 { b } else { a });
        outermost.map_or(step.clone(), |&(_, end)| end.clone().plus(step))
    };
    let starts_at_zero = has_angle && typed.is_empty() && is_open == [true; 2];
    let low = if starts_at_zero { zero } else { beyond(-1.0, length.clone().negated()) };
    let ends = [is_open[0].then_some(low), is_open[1].then(|| beyond(1.0, length))];
    Ok(is_open.contains(&true).then_some(SuppliedRange { ends, is_period: false }))
}
