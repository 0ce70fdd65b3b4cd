//! Singular points whose parameters are multiple roots of the resultant: all but the nodes.
//!
//! For each coordinate, a resultant has as its roots the values at these parameters, each as many
//! times as it is taken. Once exactly that many enclosures meet a real value, they are proved to be
//! the ones that take it. Parameters with the same real values share a real point.

use std::rc::Rc;

use super::{BranchFactor, FiberBranch, SingularPoint};
use crate::budget;
use crate::error::Result;
use crate::number::{ComplexBall, precisions};
use crate::parametric::point::Coordinate;
use crate::parametric::{ExactParameter, Parametrization, RationalFunction};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{ComplexAlgebraic, Real, RealAlgebraic};

/// `pieces` must hold no pole, and whole fibers.
pub fn singularities(map: &Parametrization, pieces: &[BranchFactor]) -> Result<Vec<SingularPoint>> {
    let (mut roots, mut branches) = (Vec::new(), Vec::new());
    for &BranchFactor { ref polynomial, order, contact } in pieces {
        let real = RealAlgebraic::roots_of_square_free(polynomial)?;
        for root in ComplexAlgebraic::roots(polynomial)? {
            let enclose = |bits| root.real_part().ball(bits).map(Some);
            let exact =
                root.is_real()?.then(|| RealAlgebraic::among(&real, &enclose)).transpose()?;
            branches.push(FiberBranch {
                parameter: exact.map(ExactParameter::Finite),
                order,
                contact,
            });
            roots.push(root);
        }
    }
    // Each group holds the roots that agree on the coordinates so far.
    let mut groups = vec![(Vec::<Coordinate>::new(), Vec::from_iter(0..roots.len()))];
    let multiplicity =
        |members: &[usize]| members.iter().map(|&i| branches[i].order).sum::<usize>();
    for (axis, function) in map.coordinates.iter().enumerate() {
        budget::report("grouping parameters", axis, map.dimension())?;
        groups.retain(|(_, members)| multiplicity(members) > 1);
        if groups.is_empty() {
            break;
        }
        let values = real_values(function, pieces, &roots)?;
        for (point, members) in std::mem::take(&mut groups) {
            for (value, takers) in &values {
                let shared: Vec<_> =
                    takers.iter().copied().filter(|i| members.contains(i)).collect();
                if multiplicity(&shared) > 1 {
                    groups.push((
                        [&point[..], &[Rc::new(value.clone()) as Coordinate]].concat(),
                        shared,
                    ));
                }
            }
        }
    }
    let singularity = |(point, members): (_, Vec<usize>)| SingularPoint {
        point,
        branches: members.iter().map(|&index| branches[index].clone()).collect(),
    };
    Ok(groups.into_iter().map(singularity).collect())
}

/// Each real value that `function` takes at the `roots` of `pieces`, with the roots that give it.
fn real_values(
    function: &RationalFunction,
    pieces: &[BranchFactor],
    roots: &[ComplexAlgebraic],
) -> Result<Vec<(RealAlgebraic, Vec<usize>)>> {
    if let Some(constant) = function.at_infinity().filter(|_| function.degree() == 0) {
        return Ok(vec![(constant.into(), (0..roots.len()).collect())]);
    }
    let levels = BiPoly::level_sets(function.numerator(), function.denominator());
    let mut product = IntPoly::one();
    for piece in pieces {
        product = &product * &BiPoly::in_y(&piece.polynomial).resultant(&levels)?.primitive()?;
    }
    let values = RealAlgebraic::roots_with_multiplicities(&product)?;
    precisions(62, |bits| {
        let discs = roots.iter().map(|root| function.enclose_complex(&root.disc(bits)?, bits));
        let Some(discs) = discs.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let mut taken = Vec::new();
        for (value, count) in &values {
            budget::spend(100 * discs.len())?;
            let target = ComplexBall::from_real(&value.ball(bits)?);
            let takers: Vec<_> = (0..discs.len()).filter(|&i| discs[i].may_meet(&target)).collect();
            if takers.len() != *count {
                return Ok(None);
            }
            taken.push((value.clone(), takers));
        }
        Ok(Some(taken))
    })
}
