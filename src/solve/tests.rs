//! The three descriptions of a system's solutions are computed independently, and must agree.

use fastrand::Rng;

use super::*;
use crate::poly::multi::MultiPoly;
use crate::poly::{BiPoly, IntPoly, Ring};
use crate::roots::{Real, RealAlgebraic};
use crate::testing::{seeded, sparse_bi_poly};

/// Two or three equations, with multiple points, shared fibers and common factors in pairs.
fn degenerate_equations(rng: &mut Rng) -> Vec<BiPoly> {
    let [a, b, c, d] = [(); 4].map(|()| sparse_bi_poly(rng));
    match rng.u32(..5) {
        0 => vec![&a * &b, &b * &c, &c * &a],
        1 => vec![&a.pow(2) + &b.pow(2), &a * &b],
        2 => vec![&a * &b, (&a * &b).derivative()],
        3 => vec![a.clone(), &b * &c, &(&a * &d) + &b.pow(2)],
        _ => vec![&a * &b, &c * &d],
    }
}

/// Whether f divides the numerator of equation(fx/f1, fy/f1).
fn vanishes_on(equation: &BiPoly, component: &RurComponent) -> bool {
    let [f, f1, fx, fy] = [&component.f, &component.f1, &component.fx, &component.fy]
        .map(|p| IntPoly::new(p.clone()));
    assert!(f1 == f.derivative() && fx.degree() < f.degree() && fy.degree() < f.degree());
    let rows = equation.map(|row| row.compose_fraction(&fx, &f1, equation.degree_x()).unwrap());
    let numerator = rows.evaluate_fraction(&fy, &f1, equation.degree()).unwrap();
    numerator.checked_div(&f.primitive().unwrap()).unwrap().is_some()
}

#[test]
fn boxes_rur_and_triangular_systems_agree() {
    let mut solutions = 0;
    seeded(80, |rng| {
        let equations = degenerate_equations(rng);
        let CommonZeros::Finite(system) = CommonZeros::of(equations.clone()).unwrap() else {
            return;
        };
        let real: Vec<_> =
            system.real_solutions().unwrap().into_iter().map(|(_, found)| found).collect();
        let all =
            report(&[real.clone(), system.nonreal_solutions().unwrap()].concat(), None).unwrap();
        let rur = system.rur(&[]).unwrap();
        assert!(
            rur.components
                .iter()
                .all(|component| equations.iter().all(|equation| vanishes_on(equation, component)))
        );
        assert_eq!(
            rur.components.iter().map(|component| component.f.len() - 1).sum::<usize>(),
            all.len()
        );

        let mut roots = Vec::new();
        for component in &rur.components {
            let own = RealAlgebraic::roots(&IntPoly::new(component.f.clone())).unwrap();
            roots.extend(own.iter().map(|t| (t.to_f64().unwrap(), component.multiplicity)));
        }
        assert_eq!(roots.len(), real.len());
        for solution in &all[..real.len()] {
            let t = solution.point[0] + rur.a as f64 * solution.point[1];
            assert!(roots.iter().any(|&(root, multiplicity)| (root - t).abs() < 1e-9
                && solution.multiplicity.unwrap_or(1) == multiplicity));
        }

        let count = |triangle: &triangular::Triangle| {
            assert_eq!(triangle.x.gcd(&triangle.y.leading()).unwrap(), IntPoly::one());
            let pair = vec![BiPoly::constant(triangle.x.clone()), triangle.y.clone()];
            let CommonZeros::Finite(own) = CommonZeros::of(pair).unwrap() else {
                panic!("a triangular system has infinitely many solutions")
            };
            own.real_solutions()
                .unwrap()
                .iter()
                .inspect(|(point, _)| assert!(point.is_zero_of_all(&equations).unwrap()))
                .count()
        };
        assert_eq!(system.triangular().unwrap().iter().map(count).sum::<usize>(), real.len());
        solutions += real.len();
    });
    assert!(solutions > 40, "{solutions}");
}

#[test]
fn finds_planted_roots_over_dependent_and_reducible_generators() {
    seeded(30, |rng| {
        // a = ±√2 or 1/2, and b = ±√8.
        let generators = [
            &IntPoly::from_small(&[-2, 0, 1]) * &IntPoly::from_small(&[-1, 2]),
            IntPoly::from_small(&[-8, 0, 1]),
        ];
        let planted: Vec<_> =
            (0..rng.usize(1..4)).map(|_| [rng.i32(-2..3), rng.i32(-1..2)]).collect();
        let factor = |&[i, j]: &[i32; 2]| {
            let term =
                |variable, c: i32| MultiPoly::variable(variable).scaled(&(-c).into()).unwrap();
            MultiPoly::variable(2).plus(term(0, i)).plus(term(1, j))
        };
        let product = planted
            .iter()
            .fold(MultiPoly::constant(1), |product, root| product.times(&factor(root)).unwrap());
        let roots = report(&roots_over(&product, &generators, true).unwrap(), None).unwrap();
        assert_eq!(
            roots.iter().map(|root| root.multiplicity.unwrap()).sum::<usize>(),
            6 * planted.len()
        );
        for root in roots {
            let [a, b, y] = root.point[..] else { panic!("{root:?}") };
            let matching = planted
                .iter()
                .filter(|[i, j]| (f64::from(*i) * a + f64::from(*j) * b - y).abs() < 1e-12);
            assert_eq!(Some(matching.count()), root.multiplicity);
        }
    });
}
