//! Ordinary cusps of the critical values of F(x, y, h) = 0, where the Jacobian F_h is singular.
//!
//! Along the curve, F_x x′ + F_y y′ + F_h h′ = 0. Suppose that F_y and all the columns of F_h but one
//! are independent. Then those columns span the range of F_h, and F_y is not in it, so y′ = 0 wherever
//! x′ = 0. That turns the two equations of a cusp into one change of sign.
//!
//! If x″ ≠ 0, that is the only zero of x′. If also x″y‴ ≠ y″x‴, then y″/x″ is monotone, and so is the
//! slope y′/x′ by the monotone form of l'Hôpital's rule: the two branches never meet again.
//!
//! In a thin cusp those two products nearly cancel. On a single surface the slope is also −F_x/F_y, and
//! that this is monotone can be seen on far longer arcs.

use super::source::CurveSource;
use crate::error::Result;
use crate::interval::{Preconditioned, SystemValues, TaylorArc, cross};
use crate::number::AdaptiveInterval;
use crate::once::get_or_try;

/// Proves, if it can, that the only singular point of the shadow of a piece is one ordinary cusp.
/// Gives a coordinate that has a simple extremum there.
pub fn cusp_axis(source: &CurveSource, piece: &TaylorArc) -> Result<Option<usize>> {
    let (system, along) = (&source.system, piece.arc.tube.axis());
    let seconds = [0, 1].map(|axis| piece.models[axis].half_second_derivative(&piece.offsets));
    let thirds = [0, 1].map(|axis| piece.models[axis].0[3].clone());
    if along < 2 {
        return Ok(None);
    }
    for (axis, second) in seconds.iter().enumerate() {
        let [first, last] = (piece.arc.range.each_ref())
            .map(|end| piece.models[axis].derivative(&(end - &piece.centre)).sign().unwrap_or(0));
        // A steady second derivative makes the Newton steps that refine the cusp contract.
        let is_steady = second.width() * 2.0 < second.abs_upper() && second.sign().is_some();
        if first * last >= 0 || !is_steady {
            continue;
        }
        let recognised = || match system.dimension() {
            3 => system.tape.silhouette_row(),
            _ => Ok(None),
        };
        let Some(row) = *get_or_try(&source.critical_row, recognised)? else { break };
        let evaluation = system.evaluate(&piece.bounds, 2)?;
        if evaluation.unless_smooth().is_some() {
            break;
        }
        let (mut rows, mut scales) =
            (evaluation.jacobian(system.dimension())?, system.scales.clone());
        rows.remove(row);
        if cross(&seconds, &thirds).sign().is_none()
            && !(rows.len() == 1 && normal_turns(piece, &evaluation, 1 - row, &rows[0])?)
        {
            break;
        }
        rows.iter_mut().for_each(|row| drop(row.remove(axis)));
        scales.remove(axis);
        let rest = Preconditioned::new(&rows, &scales, Some(along - 1))?;
        if rest.and_then(Preconditioned::into_solver).is_some() {
            return Ok(Some(axis));
        }
    }
    Ok(None)
}

/// True only if (F_x, F_y) turns one way along a piece, for the equation F of this index and gradient.
fn normal_turns(
    piece: &TaylorArc,
    evaluation: &SystemValues,
    equation: usize,
    gradient: &[AdaptiveInterval],
) -> Result<bool> {
    let mut rates = [AdaptiveInterval::zero(), AdaptiveInterval::zero()];
    for (axis, rate) in rates.iter_mut().enumerate() {
        // By polarization, this is twice the derivative of F_x or F_y along the curve.
        for sign in [1.0, -1.0] {
            let mut direction: Vec<_> =
                piece.models.iter().map(|m| m.derivative(&piece.offsets)).collect();
            direction[axis] = &direction[axis] + &sign.into();
            *rate = &*rate + &evaluation.quadratic_terms(direction)?[equation].times(sign);
        }
    }
    Ok(cross(&[gradient[0].clone(), gradient[1].clone()], &rates).sign().is_some())
}
