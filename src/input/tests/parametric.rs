//! The rational form of parametric curves.

use std::f64::consts::PI;

use num_traits::ToPrimitive;

use crate::input::{self, CurveFormula, End, Parametric, RationalCurve, Scope};
use crate::poly::IntPoly;
use crate::{BigRational, exact};

fn parametric(text: &str) -> Parametric {
    let Ok(CurveFormula::Parametric(curve)) = input::curve(text, &Scope::default()) else {
        panic!("{text}")
    };
    curve
}

fn value(polynomial: &IntPoly, u: f64) -> f64 {
    polynomial.coefficients().iter().rev().fold(0.0, |sum, c| sum * u + c.to_f64().unwrap())
}

fn rational(text: &str) -> End {
    End::Rational(exact::parse(text).unwrap())
}

#[test]
fn the_reported_angle_gives_the_same_point() {
    type Formula = fn(f64) -> [f64; 2];
    let cases: [(&str, Formula); 5] = [
        ("(cos 3t, sin(-2t))", |t| [(3.0 * t).cos(), -(2.0 * t).sin()]),
        ("(sec(t/2) + csc t, tan(t/3) cot t)", |t| {
            [1.0 / (t / 2.0).cos() + 1.0 / t.sin(), (t / 3.0).tan() / t.tan()]
        }),
        ("(cos(2πt + π/2), sin(π - 4πt))", |t| [-(2.0 * PI * t).sin(), (4.0 * PI * t).sin()]),
        ("r = 1/(2 + cos θ)", |t| [t.cos(), t.sin()].map(|c| c / (2.0 + t.cos()))),
        ("r = 2", |t| [2.0 * t.cos(), 2.0 * t.sin()]),
    ];
    for (text, formula) in cases {
        let RationalCurve { coordinates, angle, .. } = parametric(text).rational().unwrap();
        for u in [-2.3, -0.4, 0.07, 1.9] {
            let wanted = formula(angle.as_ref().unwrap().parameter(u));
            for ((numerator, denominator), wanted) in coordinates.iter().zip(wanted) {
                let found = value(numerator, u) / value(denominator, u);
                assert!((found - wanted).abs() < 1e-9 * (1.0 + wanted.abs()), "{text} at {u}");
            }
        }
    }
}

#[test]
fn ranges_of_angles() {
    let domain =
        |range: &str| parametric(&format!("(cos t, sin t), {range}")).rational().unwrap().domain;
    assert_eq!(domain("0 <= t <= 2pi"), None);
    assert_eq!(domain("1 <= t <= 7.3"), None);
    assert_eq!(domain("0 <= t <= pi"), Some(vec![[rational("0"), End::Infinite]]));
    assert_eq!(domain("pi <= t <= 5pi/2"), Some(vec![[End::Infinite, rational("1")]]));
    let through_pi = vec![[rational("1"), End::Infinite], [End::Infinite, rational("-1")]];
    assert_eq!(domain("pi/2 <= t <= 3pi/2"), Some(through_pi));
    // tan(-π/3) = -√3 is the least root of u² - 3.
    let polynomial = IntPoly::from_small(&[-3, 0, 1]);
    assert_eq!(
        domain("-2pi/3 <= t <= 0"),
        Some(vec![[End::Root { polynomial, index: 0 }, rational("0")]])
    );

    let angle = parametric("(cos t, sin t), pi <= t <= 5pi/2").rational().unwrap().angle.unwrap();
    for (u, half_turns) in [(f64::INFINITY, 1.0), (0.0, 2.0), (1.0, 2.5)] {
        assert!((angle.parameter(u) - half_turns * PI).abs() < 1e-12);
    }
}

#[test]
fn the_ends_of_a_distant_range_are_reported_in_their_own_turn() {
    for turns in (1..200).map(|k| 1_000_003 * k) {
        let [low, high] = [1, 2].map(|thirds| 6 * turns + thirds);
        let curve = parametric(&format!("(cos t, sin t), {low}pi/3 <= t <= {high}pi/3"));
        let angle = curve.rational().unwrap().angle.unwrap();
        for (u, end) in [(1.0 / 3f64.sqrt(), low), (3f64.sqrt(), high)] {
            assert!((angle.parameter(u) - f64::from(end) * PI / 3.0).abs() < 1e-3, "{end}");
        }
    }
}

#[test]
fn the_domain_option_meets_the_typed_range() {
    let mut curve = parametric("(t, t^2), -sqrt(3) <= t <= 2");
    curve.restrict(&[["-Infinity", "0"], ["1/2", "5"], ["7", "8"]], &Scope::default()).unwrap();
    let root = End::Root { polynomial: IntPoly::from_small(&[-3, 0, 1]), index: 0 };
    let two = End::Rational(BigRational::from_integer(2.into()));
    assert_eq!(
        curve.rational().unwrap().domain,
        Some(vec![[root, rational("0")], [rational("1/2"), two]])
    );
}
