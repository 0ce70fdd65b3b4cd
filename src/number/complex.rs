//! Complex enclosures of any precision.

use std::ops::{Add, Mul, Sub};

use super::{Ball, Dyadic, Magnitude};

/// A disc in the complex plane. Unlike a rectangle, it does not swell when products rotate it.
#[derive(Clone, Debug)]
pub struct ComplexBall {
    /// The centre: both parts have radius zero.
    centre: [Ball; 2],
    radius: Magnitude,
}

impl ComplexBall {
    /// Encloses the rectangle with these real and imaginary parts.
    pub fn new(real: &Ball, imaginary: &Ball) -> Self {
        let centre =
            [real, imaginary].map(|part| Ball::exact(part.middle().clone(), part.precision()));
        Self { centre, radius: real.radius().hypot(imaginary.radius()) }
    }

    /// Encloses a real ball.
    pub fn from_real(real: &Ball) -> Self {
        Self::new(real, &Ball::zero())
    }

    /// This number alone.
    pub fn exact(parts: [Dyadic; 2], precision: u32) -> Self {
        Self { centre: parts.map(|part| Ball::exact(part, precision)), radius: Magnitude::ZERO }
    }

    /// The real and imaginary parts of the centre.
    pub fn middle(&self) -> [Dyadic; 2] {
        self.centre.each_ref().map(|part| part.middle().clone())
    }

    /// The radius.
    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// Enclosures of the real and the imaginary part.
    pub fn parts(&self) -> [Ball; 2] {
        self.centre.clone().map(|part| part.widened(self.radius))
    }

    /// This disc with `error` added to its radius.
    pub fn widened(self, error: Magnitude) -> Self {
        Self { radius: self.radius + error, ..self }
    }

    fn centre_upper(&self) -> Magnitude {
        self.centre[0].middle().abs_upper().hypot(self.centre[1].middle().abs_upper())
    }

    /// An upper bound on the absolute values of the members.
    pub fn abs_upper(&self) -> Magnitude {
        self.centre_upper() + self.radius
    }

    /// A lower bound on the absolute values of the members.
    pub fn abs_lower(&self) -> Magnitude {
        // The upper bound on the centre is too large by far less than a factor 1 + 2^-40.
        let centre = self.centre_upper();
        centre.minus(centre.scaled(-40) + self.radius)
    }

    /// False only if the two discs have no member in common.
    pub fn may_meet(&self, other: &Self) -> bool {
        (self - other).abs_lower().is_zero()
    }

    /// A sum or a difference.
    fn sum(&self, other: &Self, combine: fn(&Ball, &Ball) -> Ball) -> Self {
        let [real, imaginary] = [0, 1].map(|i| combine(&self.centre[i], &other.centre[i]));
        Self::new(&real, &imaginary).widened(self.radius + other.radius)
    }

    /// self + a·b.
    pub fn plus_product(&self, a: &Self, b: &Self) -> Self {
        let ([re, im], [a_re, a_im], [b_re, b_im]) = (&self.centre, &a.centre, &b.centre);
        let real = re.plus_product(a_re, b_re).minus_product(a_im, b_im);
        let imaginary = im.plus_product(a_re, b_im).plus_product(a_im, b_re);
        Self::new(&real, &imaginary)
            .widened(self.radius + a.radius * b.abs_upper() + b.radius * a.centre_upper())
    }

    /// 1/self, or `None` if zero may be a member.
    pub fn inverse(&self) -> Option<Self> {
        let least = Some(self.abs_lower()).filter(|least| !least.is_zero())?;
        let [re, im] = &self.centre;
        let factor = (re * re).plus_product(im, im).inverse()?;
        // |1/z − 1/c| = |z − c| / (|z|·|c|).
        Some(Self::new(&(re * &factor), &-&(im * &factor)).widened(self.radius / least / least))
    }
}

impl Add for &ComplexBall {
    type Output = ComplexBall;

    fn add(self, other: Self) -> ComplexBall {
        self.sum(other, |a, b| a + b)
    }
}

impl Sub for &ComplexBall {
    type Output = ComplexBall;

    fn sub(self, other: Self) -> ComplexBall {
        self.sum(other, |a, b| a - b)
    }
}

impl Mul for &ComplexBall {
    type Output = ComplexBall;

    fn mul(self, other: Self) -> ComplexBall {
        ComplexBall::from_real(&Ball::zero()).plus_product(self, other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{holds, random_dyadic, seeded};

    #[test]
    fn products_and_inverses_hold_the_true_values() {
        seeded(500, |rng| {
            let [a, b, c, d] = [(); 4].map(|()| random_dyadic(rng));
            let rounded = |part: &Dyadic| Ball::exact(part.clone(), 40).with_precision(40);
            let z = ComplexBall::new(&rounded(&a), &rounded(&b));
            let [real, imaginary] = (&z * &ComplexBall::new(&rounded(&c), &rounded(&d))).parts();
            assert!(
                holds(&real, &(&(&a * &c) - &(&b * &d)))
                    && holds(&imaginary, &(&(&a * &d) + &(&b * &c)))
            );
            if let Some(inverse) = z.inverse() {
                let [real, imaginary] = (&inverse * &ComplexBall::exact([a, b], 2000)).parts();
                assert!(holds(&real, &Dyadic::from(1)) && holds(&imaginary, &Dyadic::zero()));
            }
        });
    }
}
