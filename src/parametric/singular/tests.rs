//! The method for trigonometric polynomials, against the general one and against closed forms.

use fastrand::Rng;

use super::*;
use crate::input::{self, CurveFormula, Scope};
use crate::roots::Real;
use crate::testing::seeded;

fn proper(text: &str) -> TracedCurve {
    let Ok(CurveFormula::Parametric(curve)) = input::curve(text, &Scope::default()) else {
        panic!("{text} is not a parametric curve")
    };
    TracedCurve::new(&curve.rational().unwrap()).unwrap().proper().unwrap().0
}

/// Few terms with small weights, so that cusps, tangencies and multiple points are common.
fn random_text(rng: &mut Rng) -> String {
    let mut sum = |most: u32| {
        let terms = (0..rng.usize(1..4)).map(|_| {
            let wave = ["sin", "cos"][rng.usize(..2)];
            format!("({}) {wave}({}t)", [-2, -1, 1, 1, 3][rng.usize(..5)], rng.u32(..=most))
        });
        terms.collect::<Vec<_>>().join(" + ")
    };
    let [x, y, z, r] = [4, 4, 3, 3].map(&mut sum);
    let (p, q, weight) = (rng.i32(1..4), rng.i32(-5..6), rng.i32(1..4));
    match rng.u32(..8) {
        6 => format!(
            "(cos({}t) + ({q}) cos(2t)/4, cos({}t) - cos({p}t)/{weight})",
            p + 2,
            weight + 3
        ),
        7 => format!("(sin({}t), cos({}t))", 2 * p + 1, 2 * weight),
        0 => format!("(({r}) cos({p}t), ({r}) sin({p}t))"),
        1 => format!("({q} cos({p}t) + {weight} cos({q}t), {q} sin({p}t) + {weight} sin({q}t))"),
        2 => format!("({x}, {y}, {z})"),
        3 => format!("({x} + 2({y}), {y} + cos t)"),
        _ => format!("({x}, {y})"),
    }
}

/// For each branch, its point, order, contact and parameter; sorted by the parameter.
fn branches(points: &[SingularPoint]) -> Vec<(Vec<f32>, usize, usize, Option<ExactParameter>)> {
    let mut all = Vec::new();
    for SingularPoint { point, branches } in points {
        let point: Vec<_> = point.iter().map(|value| value.to_f64().unwrap() as f32).collect();
        all.extend(
            branches.iter().map(|b| (point.clone(), b.order, b.contact, b.parameter.clone())),
        );
    }
    let key = |(point, order, contact, t): &(_, _, _, Option<ExactParameter>)| {
        (t.as_ref().map(|t| t.to_f64().unwrap()), Vec::clone(point), *order, *contact)
    };
    all.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap());
    all
}

#[test]
fn the_circle_gives_what_the_line_gives() {
    seeded(60, |rng| {
        let text = random_text(rng);
        let curve = proper(&text);
        if curve.map.is_constant() || curve.map.moving().any(|function| function.degree() == 1) {
            return;
        }
        let acnodes = if rng.u32(..4) == 0 { Acnodes::Include } else { Acnodes::Omit };
        let [fast, slow] = [1, usize::MAX].map(|least| {
            let mut points = Secants::new(&curve, least).unwrap().singularities(acnodes).unwrap();
            points.retain(|point| {
                point.real_branches().all(|(t, _)| curve.domain.contains(t).unwrap())
            });
            branches(&points)
        });
        assert_eq!(fast.len(), slow.len(), "{text}");
        for (own, twin) in fast.iter().zip(&slow) {
            assert_eq!((&own.0, own.1, own.2), (&twin.0, twin.1, twin.2), "{text}");
            let (Some(own), Some(twin)) = (&own.3, &twin.3) else { continue };
            assert!(own.compare(twin).unwrap().is_eq(), "{text}");
            if let (Some(own), Some(twin)) = (own.finite(), twin.finite()) {
                assert!(own.ball(400).unwrap().may_meet(&twin.ball(500).unwrap()), "{text}");
            }
        }
    });
}

/// How many nodes doubles prove; `None` if they leave them to root isolation.
fn searched(text: &str) -> Option<usize> {
    let curve = proper(text);
    let secants = Secants::new(&curve, 1).unwrap();
    let Candidates { factors, simple: whole, .. } = secants.candidates().unwrap();
    let simple = &factors.iter().find(|(_, contact)| *contact == 1).unwrap().0;
    let mut others = secants.singularities(Acnodes::Omit).unwrap();
    let is_infinite = |b: &FiberBranch| matches!(b.parameter, Some(ExactParameter::Infinity));
    others.retain(|point| point.branches.iter().any(|b| b.contact > 1 || is_infinite(b)));
    secants.search(simple, whole.as_ref(), &others).unwrap().map(|pairs| pairs.len())
}

#[test]
fn doubles_find_the_nodes_of_classical_curves() {
    // A Lissajous figure has 2pq − p − q nodes. A rose has 2p(q − 1) away from its pole, or half as
    // many if it is traced twice. An epicycloid with p cusps and q turns has p(q − 1).
    assert_eq!(searched("(sin 4t, cos 5t)"), Some(31));
    assert_eq!(searched("(sin 4t, sin 5t)"), Some(30), "and one at the parameter infinity");
    assert_eq!(searched("(cos 6t, cos 7t)"), Some(5 * 6 / 2), "a Chebyshev curve");
    assert_eq!(searched("(t^3 - 3t, t^4 - 4t^2), -1.8 <= t <= 1.8"), Some(1), "of three");
    assert_eq!(searched("r = sin(5θ/2)"), Some(10));
    assert_eq!(searched("r = cos(7θ/3)"), Some(7 * 2 / 2));
    assert_eq!(searched("(8 cos 3t - 3 cos 8t, 8 sin 3t - 3 sin 8t)"), Some(10));
}

#[test]
fn nodes_that_doubles_cannot_see_are_not_lost() {
    for (weight, nodes) in [("(3 + 10^-30)", 15), ("(3 - 10^-30)", 10)] {
        let curve = proper(&format!("(8 cos 3t - {weight} cos 8t, 8 sin 3t - {weight} sin 8t)"));
        assert_eq!(singularities(&curve, Acnodes::Omit).unwrap().len(), nodes);
    }
}
