//! The solutions that are not real.
//!
//! Each coordinate is a root of its own eliminant, where its zero parts can be proved. The RUR only
//! says which x goes with which y.

use std::rc::Rc;

use super::rur::Rur;
use super::solution::Found;
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, ComplexBall, Interval};
use crate::poly::IntPoly;
use crate::roots::{ComplexAlgebraic, LazyPoly, Real, identify_complex};

/// What complex roots are first known to.
const FIRST_BITS: u32 = 62;

/// `eliminant` gives a polynomial that vanishes at the x, or at the y, of every solution.
pub fn solutions(rur: &Rur, eliminant: &dyn Fn(usize) -> Result<IntPoly>) -> Result<Vec<Found>> {
    let mut solutions = Vec::new();
    if rur.components.is_empty() {
        return Ok(solutions);
    }
    // With a = 0, T is x itself.
    let xs = (rur.a != 0).then(|| Coordinates::new(&eliminant(0)?)).transpose()?;
    let ys = Coordinates::new(&eliminant(1)?)?;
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
            let y = ys.identify(&|bits| {
                let t = t.disc(bits)?;
                let inverse = f1.at(bits)?.evaluate_complex(&t)?.inverse();
                inverse
                    .map(|inverse| Ok(&fy.at(bits)?.evaluate_complex(&t)? * &inverse))
                    .transpose()
            })?;
            let minus_a = ComplexBall::from_real(&Ball::integer(-rur.a));
            let x_of = |bits| Ok(Some(t.disc(bits)?.plus_product(&minus_a, &y.disc(bits)?)));
            let x = xs.as_ref().map_or(Ok(t), |xs| xs.identify(&x_of))?;
            solutions.push(Found {
                multiplicity: Some(component.multiplicity),
                ..Found::complex(vec![x.clone(), y.clone()])
            });
        }
    }
    Ok(solutions)
}

/// The roots of an eliminant, each with an enclosure of its real part in doubles.
struct Coordinates(Vec<(ComplexAlgebraic, Interval)>);

impl Coordinates {
    fn new(eliminant: &IntPoly) -> Result<Self> {
        let mut roots = Vec::new();
        for root in ComplexAlgebraic::roots(&eliminant.square_free_part()?)? {
            let range = root.real_part().ball(FIRST_BITS)?.to_interval();
            roots.push((root, range));
        }
        Ok(Self(roots))
    }

    /// The root that `enclose` encloses at growing precision.
    fn identify(
        &self,
        enclose: &dyn Fn(u32) -> Result<Option<ComplexBall>>,
    ) -> Result<&ComplexAlgebraic> {
        let first = enclose(FIRST_BITS)?;
        let range = first.as_ref().map_or(Interval::WHOLE, |disc| disc.parts()[0].to_interval());
        budget::spend(2 * self.0.len())?;
        let near: Vec<_> =
            self.0.iter().filter(|(_, own)| own.intersection(range).is_some()).collect();
        let again = |bits| if bits == FIRST_BITS { Ok(first.clone()) } else { enclose(bits) };
        Ok(&near[identify_complex(near.len(), &|i, bits| near[i].0.disc(bits), &again)?].0)
    }
}
