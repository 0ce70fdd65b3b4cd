//! Enclosures in doubles against values at high precision.

mod functions;

use fastrand::Rng;

use super::{Decoration, Tape};
use crate::input::{self, Scope};
use crate::interval::boxes::{range_of, span_of};
use crate::number::{AdaptiveInterval, scale};
use crate::testing::seeded;

fn random_text(rng: &mut Rng, depth: u32) -> String {
    const CALLS: &str = "sqrt abs exp ln sin cos tan cot sec csc sinh cosh tanh sqrt abs \
        arcsin arctan arcsinh erf gamma floor sign";
    if depth == 0 {
        return ["x", "y", "x", "y", "pi", "7/3"][rng.usize(..6)].into();
    }
    let [a, b] = [(); 2].map(|()| random_text(rng, depth - 1));
    match rng.u32(..11) {
        0..3 => format!("{}({a})", CALLS.split(' ').nth(rng.usize(..22)).unwrap()),
        9 => format!("{}({a}, {b})", ["min", "max", "mod", "atan2"][rng.usize(..4)]),
        10 => format!("{{{a} < 1: {b}, x > y: {a}}}"),
        3 => format!("({a})^({})", ["2", "5", "-3", "1/3", "3/2", "-2/5"][rng.usize(..6)]),
        4 => ["sin(x)/x", "(1 - cos(y))/y^2", "x*ln(x)", "x^y"][rng.usize(..4)].into(),
        _ => format!("({a}) {} ({b})", ['+', '-', '*', '/'][rng.usize(..4)]),
    }
}

/// A tape, a box, and a point of the box at high precision.
fn random_case(
    rng: &mut Rng,
) -> Option<(String, Tape, [AdaptiveInterval; 2], [AdaptiveInterval; 2])> {
    let text = random_text(rng, 3);
    let scope = Scope { variables: Some(vec!["x".into(), "y".into()]), ..Scope::default() };
    let tape = Tape::new([&input::system(&[&text], &scope).ok()?.statements[0].expr]).ok()?;
    let point = [(); 2].map(|()| 4.0 * rng.f64() - 1.0);
    let bounds = point.map(|at| {
        let reach = scale(1.0, rng.i64(-12..2));
        AdaptiveInterval::from(at - reach * rng.f64()).hull(&(at + reach * rng.f64()).into())
    });
    Some((text, tape, bounds, point.map(|at| AdaptiveInterval::from(at).at(300))))
}

#[test]
fn enclosures_hold_the_values_even_across_poles_and_borders() {
    let mut checked = 0;
    seeded(800, |rng| {
        let Some((text, tape, bounds, point)) = random_case(rng) else { return };
        let at_point = tape.evaluate(&point).unwrap();
        let truth = &at_point.outputs()[0];
        if at_point.decoration != Decoration::Smooth {
            return;
        }
        let over = tape.evaluate(&bounds).unwrap();
        assert!(
            over.decoration != Decoration::Empty && over.outputs()[0].may_meet(truth),
            "{text}"
        );
        assert!(
            tape.images(&bounds).unwrap().iter().any(|image| image[0].may_meet(truth)),
            "{text}"
        );
        if let Some(exact) =
            tape.exact_outputs(&bounds.map(|side| range_of(&side).unwrap())).unwrap()
        {
            assert!(span_of(&exact[0], 400).may_meet(truth), "{text}");
        }
        checked += usize::from(truth.width() < 1e-60);
    });
    assert!(checked > 350);
}

#[test]
fn decorations_tell_corners_from_poles_and_borders() {
    use Decoration::{Continuous, Empty, Smooth, Trivial};
    let scope = Scope { variables: Some(vec!["x".into(), "y".into()]), ..Scope::default() };
    let cases = [
        (Smooth, &["|x + 2|", "(x - 2)^(1/3)", "ln(2 + x y)"][..]),
        (Continuous, &["|x - y|", "x^(1/3)", "sqrt(x^2 + y^2)", "sqrt(1 - cos(x))", "|y|^(3/2)"]),
        (Trivial, &["1/x", "sqrt(x)", "ln(|x|)", "sqrt(x^2 - 1e-400)", "|x| + tan(2y)"]),
        (Empty, &["sqrt(x - 2) + |y|", "ln(-2 - x)"]),
    ];
    for (decoration, texts) in cases {
        for text in texts {
            let system = input::system(&[text], &scope).unwrap();
            let tape = Tape::new([&system.statements[0].expr]).unwrap();
            let square = [(); 2].map(|()| AdaptiveInterval::zero().widened(1.0));
            assert_eq!(tape.evaluate(&square).unwrap().decoration, decoration, "{text}");
        }
    }
}

#[test]
fn what_a_box_is_proved_to_be_holds_at_its_points() {
    let mut corners = 0;
    seeded(2000, |rng| {
        let Some((text, tape, bounds, point)) = random_case(rng) else { return };
        let [over, at_point] = [&bounds, &point].map(|place| tape.evaluate(place).unwrap());
        if at_point.decoration == Decoration::Empty {
            assert!(!over.decoration.is_defined(), "{text}");
        } else if at_point.decoration == Decoration::Smooth && over.is_nonnegative(tape.outputs[0])
        {
            assert_ne!(at_point.outputs()[0].sign(), Some(-1), "{text}");
        }
        corners += usize::from(over.decoration == Decoration::Continuous);
    });
    assert!(corners > 10, "{corners}");
}

#[test]
fn taylor_coefficients_hold_the_symbolic_derivatives() {
    let mut checked = 0;
    seeded(400, |rng| {
        let Some((text, tape, bounds, point)) = random_case(rng) else { return };
        let mut derived = tape.clone();
        let first = derived.derivative(tape.outputs[0], 0);
        let second = derived.derivative(first, 0);
        derived.outputs = vec![first, second, derived.derivative(second, 0)];
        let truths = derived.evaluate(&point).unwrap().outputs();
        for place in [bounds, point] {
            let evaluation = tape.evaluate(&place).unwrap();
            if evaluation.decoration != Decoration::Smooth {
                continue;
            }
            let mut layers = Vec::new();
            for (truth, (speed, factorial)) in
                truths.iter().zip([(1.0, 1.0), (0.0, 2.0), (0.0, 6.0)])
            {
                let layer =
                    evaluation.layer(&layers, &[speed.into(), AdaptiveInterval::zero()]).unwrap();
                assert!(
                    evaluation.outputs_of(&layer)[0].times(factorial).may_meet(truth),
                    "{text}"
                );
                layers.push(layer);
            }
            assert!(evaluation.jacobian(2).unwrap()[0][0].may_meet(&truths[0]), "{text}");
            checked += 1;
        }
    });
    assert!(checked > 250);
}
