//! Each function against the standard library, or against its defining integral.

use std::f64::consts::PI;

use super::super::{Decoration, Jump, Tape};
use crate::exact;
use crate::input::{self, Scope};
use crate::number::{AdaptiveInterval, Interval, scale};
use crate::testing::seeded;

fn tape_of(text: &str) -> Tape {
    let scope = Scope { variables: Some(vec!["x".into(), "y".into()]), ..Scope::default() };
    Tape::new([&input::system(&[text], &scope).expect(text).statements[0].expr]).unwrap()
}

/// Simpson's rule.
fn integral(f: impl Fn(f64) -> f64, low: f64, high: f64) -> f64 {
    let step = (high - low) / 2000.0;
    let panel = |a: f64| f(a) + 4.0 * f(a + step / 2.0) + f(a + step);
    (0..2000).map(|k| panel(low + f64::from(k) * step)).sum::<f64>() * step / 6.0
}

fn erf(x: f64) -> f64 {
    2.0 / PI.sqrt() * integral(|t| (-t * t).exp(), 0.0, x.clamp(-7.0, 7.0))
}

fn gamma(x: f64) -> f64 {
    match x {
        ..5.0 => gamma(x + 1.0) / x,
        6.0.. => gamma(x - 1.0) * (x - 1.0),
        _ => integral(|u| (x * u - u.exp()).exp(), -9.0, 5.0),
    }
}

type Twin = fn(f64, f64) -> f64;

const TWINS: &[(&str, Twin)] = &[
    ("arcsin x", |x, _| x.asin()),
    ("arccos x", |x, _| x.acos()),
    ("arctan x", |x, _| x.atan()),
    ("arccot x", |x, _| 1f64.atan2(x)),
    ("arcsec x", |x, _| x.recip().acos()),
    ("arccsc x", |x, _| x.recip().asin()),
    ("arsinh x", |x, _| x.asinh()),
    ("arcosh x", |x, _| x.acosh()),
    ("artanh x", |x, _| x.atanh()),
    ("arcoth x", |x, _| x.recip().atanh()),
    ("arsech x", |x, _| x.recip().acosh()),
    ("arcsch x", |x, _| x.recip().asinh()),
    ("sech x", |x, _| x.cosh().recip()),
    ("csch x", |x, _| x.sinh().recip()),
    ("coth x", |x, _| x.tanh().recip()),
    ("floor x", |x, _| x.floor()),
    ("ceil x", |x, _| x.ceil()),
    ("round x", |x, _| x.round()),
    ("round(x, 1)", |x, _| (10.0 * x).round() / 10.0),
    ("trunc(x)", |x, _| x.trunc()),
    ("sign x", |x, _| x.signum()),
    ("erf x", |x, _| erf(x)),
    ("erfc(x)", |x, _| 1.0 - erf(x)),
    ("gamma(x)", |x, _| gamma(x)),
    ("x!", |x, _| gamma(x + 1.0)),
    ("log(x, y)", |x, y| x.log(y)),
    ("sin(x°)", |x, _| x.to_radians().sin()),
    ("atan2(y, x)", |x, y| y.atan2(x)),
    ("hypot(x, y)", f64::hypot),
    ("min(x, y, 1)", |x, y| x.min(y).min(1.0)),
    ("max(x, y)", f64::max),
    ("x % y", |x, y| x.rem_euclid(y) + if y < 0.0 { y } else { 0.0 }),
    ("-x % 2", |x, _| (-x).rem_euclid(2.0)),
    ("mod(floor(x), 3)", |x, _| x.floor().rem_euclid(3.0)),
    ("y^floor(x)", |x, y| y.powf(x.floor())),
    ("{x > 0: ln x, y > 0: sqrt y}", |x, y| if x > 0.0 { x.ln() } else { y.sqrt() }),
    ("{sqrt x < 1 or y > 1: 0*ln y, 2}", |x, y| {
        if x.sqrt() < 1.0 || y > 1.0 { 0.0 * y.ln() } else { 2.0 }
    }),
    ("(0 < x < y) ? x : -y", |x, y| if 0.0 < x && x < y { x } else { -y }),
];

fn is_near(enclosure: &AdaptiveInterval, truth: f64) -> bool {
    enclosure.widened(1e-9 * truth.abs().max(1.0)).interval().contains(truth)
}

#[test]
fn enclosures_hold_independent_values_and_are_narrow_at_points() {
    for &(text, twin) in TWINS {
        let (tape, mut defined) = (tape_of(text), 0);
        seeded(60, |rng| {
            let at = [(); 2].map(|()| scale(rng.f64() - 0.4, rng.i64(-2..6)));
            let bounds = at.map(|at| {
                let reach = scale(1.0, rng.i64(-9..3));
                AdaptiveInterval::between(at - reach * rng.f64(), at + reach * rng.f64())
            });
            let (truth, precision) = (twin(at[0], at[1]), [0, 0, 0, 128][rng.usize(..4)]);
            let over = tape.evaluate(&bounds.map(|side| side.at(precision))).unwrap();
            let there =
                tape.evaluate(&at.map(|x| AdaptiveInterval::from(x).at(precision))).unwrap();
            if truth.is_nan() {
                assert!(
                    there.decoration == Decoration::Empty && !over.decoration.is_defined(),
                    "{text} {at:?}"
                );
                return;
            }
            let value = &there.outputs()[0];
            assert!(
                there.decoration == Decoration::Smooth && is_near(value, truth),
                "{text} {at:?}"
            );
            let share = if precision == 0 { 1e-10 } else { 1e-28 };
            assert!(value.width() < share * truth.abs().max(1.0), "{text} {at:?} {value:?}");
            assert!(
                over.decoration != Decoration::Empty && over.outputs()[0].may_meet(value),
                "{text} {at:?}"
            );
            let slope = (twin(at[0] + 1e-7, at[1]) - twin(at[0] - 1e-7, at[1])) / 2e-7;
            for evaluation in [there, over].iter().filter(|e| e.decoration == Decoration::Smooth) {
                let enclosure = &evaluation.jacobian(2).unwrap()[0][0];
                let error = 1e-4 * (1.0 + slope.abs() + truth.abs());
                assert!(enclosure.widened(error).interval().contains(slope), "{text} {at:?}");
            }
            defined += 1;
        });
        assert!(defined > 5, "{text}");
    }
}

#[test]
fn identities_hold_to_three_hundred_bits() {
    let zeros = [
        "gamma(1/2)^2 - pi",
        "gamma(1/3) gamma(2/3) - 2pi/sqrt(3)",
        "gamma(-5/2) + 8/15 sqrt(pi)",
        "20! / 2432902008176640000 - 1",
        "4 arctan(1/5) - arctan(1/239) - pi/4",
        "arctan(7) + arctan(1/7) - pi/2",
        "6 arcsin(1/2) - pi",
        "sinh(arsinh(-30)) + 30",
    ];
    for text in zeros {
        let value = &tape_of(text).evaluate_constants(320).unwrap().outputs()[0];
        assert!(value.sign().is_none() && value.log2_width() < -295, "{text}: {value:?}");
    }
    let digits = exact::parse("0.8427007929497148693412206350826092592960669979663").unwrap();
    let error = &tape_of("erf(1)").evaluate_constants(200).unwrap().outputs()[0]
        - &AdaptiveInterval::from_rational(&digits, 200);
    assert!(error.abs_upper() < 1e-48);
}

#[test]
fn decorations_tell_jumps_from_poles_and_overflow_from_doubt() {
    use Decoration::{Continuous, Defined, Empty, Smooth, Trivial};
    let cases = [
        (
            [1.0, 1.5],
            Smooth,
            "floor(x); {x >= 1: x, 1/0.5/(x - 1)}; mod(floor(x) + 2, 3); max(x, 0)",
        ),
        ([-1.0, 1.0], Continuous, "max(x, 0); arcsin x; arccos(sin(9x))"),
        ([-1.0, 1.0], Defined, "floor x; sign x; mod(x, 2); {x < 0: 1, 2}; atan2(x, -1)"),
        ([-1.0, 1.0], Trivial, "gamma(x); {x < 0: 1}; arcsin(2x); coth x; floor(1/x)"),
        ([2.0, 3.0], Empty, "arcsin x; artanh x; arcosh(-x); {x < 0: 1}; {x > 0: sqrt(-x), 1}"),
        (
            [800.0, 900.0],
            Smooth,
            "1/exp(-x); ln(exp(-x)); tanh x; coth x; sech x; x!; 1/(1 + e^x)^2; e^x e^x",
        ),
    ];
    for ([low, high], decoration, texts) in cases {
        for text in texts.split("; ") {
            let tape = tape_of(text);
            let evaluation = tape.evaluate(&[AdaptiveInterval::between(low, high)]).unwrap();
            assert_eq!(evaluation.decoration, decoration, "{text}");
            assert!(low < 800.0 || evaluation.outputs()[0].interval() != Interval::WHOLE, "{text}");
        }
    }
}

#[test]
fn branches_extend_each_side_of_a_jump() {
    let tape = tape_of("{x < 1 or x > 5: floor(x + 1/2), x < 2: x^2, floor(9x)}");
    let bounds = [AdaptiveInterval::between(0.9, 1.1)];
    let [switch] = tape.evaluate(&bounds).unwrap().switches()[..] else { panic!("one switch") };
    assert!(matches!(switch.jump, Jump::Holds(_)) && switch.levels == Interval::new(0.0, 1.0));
    for (level, [low, high]) in [(1.0, [1.0, 1.0]), (0.0, [0.81, 1.21])] {
        let branch = tape.evaluate_branch(&bounds, &[(switch.step, level)]).unwrap();
        let values = branch.outputs()[0].interval();
        assert!(branch.decoration == Decoration::Smooth && branch.switches().is_empty());
        assert!((values.low() - low).abs() + (values.high() - high).abs() < 1e-12);
    }
}

#[test]
fn typed_derivatives_agree_with_those_of_the_tape() {
    let names = "sin cos tan cot sec csc sinh cosh tanh coth sech csch";
    let inverses = names.split(' ').map(|name| format!("arc{name}"));
    for name in
        format!("{names} sqrt abs exp ln x^ 1/").split(' ').map(String::from).chain(inverses)
    {
        let [function, typed] = ["", "d/dx "].map(|prefix| tape_of(&format!("{prefix}{name}(2x)")));
        for x in [-0.9, -0.3, 0.3, 0.9] {
            let [own, derived] =
                [&function, &typed].map(|tape| tape.evaluate(&[x.into()]).unwrap());
            assert_eq!(own.decoration, derived.decoration, "{name} at {x}");
            let slope = &own.jacobian(1).unwrap()[0][0];
            assert!(
                own.decoration == Decoration::Empty || slope.may_meet(&derived.outputs()[0]),
                "{name} at {x}"
            );
        }
    }
}
