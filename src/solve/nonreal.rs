//! The solutions that are not real.
//!
//! Each coordinate is a root of its own eliminant, where its zero parts can be proved. The RUR only
//! says which x goes with which y.

use std::rc::Rc;

use super::rur::Rur;
use super::solution::Found;
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, ComplexBall};
use crate::poly::IntPoly;
use crate::roots::{ComplexAlgebraic, LazyPoly, identify_complex};

/// `eliminants` vanish at the x and at the y of every solution.
pub fn solutions(rur: &Rur, eliminants: &[IntPoly; 2]) -> Result<Vec<Found>> {
    let mut solutions = Vec::new();
    if rur.components.is_empty() {
        return Ok(solutions);
    }
    let [xs, ys] = eliminants
        .each_ref()
        .map(|eliminant| ComplexAlgebraic::roots(&eliminant.square_free_part()?));
    let (xs, ys) = (xs?, ys?);
    for component in &rur.components {
        let [f1, fy] = [&component.f1, &component.fy]
            .map(|p| LazyPoly::exact(Rc::new(IntPoly::new(p.clone()))));
        let roots = ComplexAlgebraic::roots(&IntPoly::new(component.f.clone()))?;
        for (done, t) in roots.iter().enumerate() {
            budget::report("matching coordinates", done, roots.len())?;
            // T separates, so only a real solution shares its value with its conjugate.
            if t.is_real()? {
                continue;
            }
            let y_of = |bits| {
                let t = t.disc(bits)?;
                let inverse = f1.at(bits)?.evaluate_complex(&t)?.inverse();
                inverse
                    .map(|inverse| Ok(&fy.at(bits)?.evaluate_complex(&t)? * &inverse))
                    .transpose()
            };
            let y = &ys[identify_complex(ys.len(), &|i, bits| ys[i].disc(bits), &y_of)?];
            let minus_a = ComplexBall::from_real(&Ball::integer(-rur.a));
            let x_of = |bits| Ok(Some(t.disc(bits)?.plus_product(&minus_a, &y.disc(bits)?)));
            let x = &xs[identify_complex(xs.len(), &|i, bits| xs[i].disc(bits), &x_of)?];
            solutions.push(Found {
                multiplicity: Some(component.multiplicity),
                ..Found::complex(vec![x.clone(), y.clone()])
            });
        }
    }
    Ok(solutions)
}
