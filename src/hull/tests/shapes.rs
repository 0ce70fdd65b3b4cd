//! Random shapes, kept in a form that can be mapped and sampled without the library.

use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{Options, Shape};

pub type Point = [f64; 2];

/// The rows of x ↦ A·x + b.
pub type Affine = [[i64; 3]; 2];

#[derive(Clone, Debug)]
pub enum Model {
    /// The control points of each segment.
    Path(Vec<Vec<[i64; 2]>>),
    /// The coefficients of x, y and w for each curve, and the common domain.
    Curves(Vec<[Vec<i64>; 3]>, Option<Vec<[i64; 2]>>),
}

impl Model {
    /// On a grid this small, corners are shared, control points are collinear and tangents are
    /// common to many segments. Some segments are repeated, halved, mirrored or shifted.
    pub fn degenerate_path(rng: &mut Rng) -> Self {
        let side = rng.i64(1..4);
        let Self::Path(mut segments) = Self::path(rng, side, 5) else { unreachable!() };
        for _ in 0..rng.usize(..4) {
            let mut copy = segments[rng.usize(..segments.len())].clone();
            match rng.u8(..5) {
                0 => copy.reverse(),
                1 => copy = first_half(&copy),
                2 => copy.iter_mut().for_each(|point| point.swap(0, 1)),
                3 => copy.iter_mut().for_each(|point| point[0] = -point[0]),
                _ => copy.iter_mut().for_each(|[x, y]| (*x, *y) = (*x + 64, *y + 128)),
            }
            segments.push(copy);
        }
        Self::Path(segments)
    }

    /// Coordinates are multiples of 64, so that halving keeps them whole.
    pub fn path(rng: &mut Rng, side: i64, most: usize) -> Self {
        let point = |rng: &mut Rng| [(); 2].map(|()| 64 * rng.i64(-side..=side));
        let mut segments: Vec<Vec<[i64; 2]>> = Vec::new();
        for _ in 0..rng.usize(1..=most) {
            let mut controls: Vec<_> = (0..rng.usize(2..=5).min(4)).map(|_| point(rng)).collect();
            if let Some([.., handle, end]) = segments.last().map(Vec::as_slice)
                && rng.u8(..4) > 0
            {
                controls[0] = *end;
                if rng.bool() {
                    controls[1] = [0, 1].map(|axis| 2 * end[axis] - handle[axis]);
                }
            }
            segments.push(controls);
        }
        Self::Path(segments)
    }

    /// Some are symmetric, some are not proper, and some are one curve under two parameters.
    pub fn curves(rng: &mut Rng, size: i64, most_degree: usize) -> Self {
        let range = |rng: &mut Rng| {
            let low = rng.i64(-2..2);
            [low, low + rng.i64(0..4)]
        };
        let domain = rng.bool().then(|| (0..rng.usize(1..3)).map(|_| range(rng)).collect());
        let mut curves = Vec::new();
        for _ in 0..[1, 1, 2, 3][rng.usize(..4)] {
            let is_polynomial = domain.is_some() && rng.bool();
            let mut w = vec![1];
            for _ in 0..if is_polynomial { 0 } else { rng.usize(1..=most_degree / 2) } {
                w = product(&w, &[rng.i64(1..=size), rng.i64(-1..=1) * rng.i64(0..=1), 1]);
            }
            let count = if is_polynomial { rng.usize(2..=most_degree + 1) } else { w.len() };
            let is_symmetric = rng.u8(..3) == 0;
            let [x, y] = [0, 1].map(|parity| {
                let is_kept = |power: usize| !is_symmetric || power % 2 == parity;
                (0..count).map(|power| rng.i64(-size..=size) * i64::from(is_kept(power))).collect()
            });
            let curve: [Vec<i64>; 3] = [x, y, w];
            let inner: &[i64] = [&[0, -1][..], &[1, 1], &[-1, 0, 1]][rng.usize(..3)];
            let other = curve.each_ref().map(|p| composed(p, inner));
            match rng.u8(..8) {
                0 => curves.extend([curve, other]),
                1 => curves.push(other),
                _ => curves.push(curve),
            }
        }
        Self::Curves(curves, domain)
    }

    pub fn mapped(&self, map: Affine) -> Self {
        let image = |[x, y, w]: [i64; 3]| map.map(|[a, b, c]| a * x + b * y + c * w);
        match self {
            Self::Path(segments) => {
                let segment = |controls: &Vec<_>| {
                    controls.iter().map(|&[x, y]: &[i64; 2]| image([x, y, 1])).collect()
                };
                Self::Path(segments.iter().map(segment).collect())
            }
            Self::Curves(curves, domain) => {
                let curve = |curve: &[Vec<i64>; 3]| {
                    let term = |power| curve.each_ref().map(|p| *p.get(power).unwrap_or(&0));
                    let count = curve[0].len().max(curve[2].len());
                    let [x, y] = [0, 1].map(|i| (0..count).map(|k| image(term(k))[i]).collect());
                    [x, y, curve[2].clone()]
                };
                Self::Curves(curves.iter().map(curve).collect(), domain.clone())
            }
        }
    }

    /// Hands over the shape as a caller would write it.
    pub fn with_shape<T>(&self, work: impl FnOnce(&Shape, &Options) -> T) -> T {
        match self {
            Self::Path(segments) => {
                let segment = |controls: &Vec<[i64; 2]>| {
                    let points: Vec<_> = controls.iter().map(|[x, y]| format!("{x},{y}")).collect();
                    let command = ["L", "Q", "C"][controls.len() - 2];
                    format!("M{}{command}{}", points[0], points[1..].join(" "))
                };
                let data: String = segments.iter().map(segment).collect();
                work(&Shape::Path(&data), &Options::default())
            }
            Self::Curves(curves, domain) => {
                let text = |p: &Vec<i64>| {
                    let terms = p.iter().enumerate().map(|(power, c)| format!("({c})*t^{power}"));
                    terms.collect::<Vec<_>>().join("+")
                };
                let tuple = |[x, y, w]: [String; 3]| format!("(({x})/({w}), ({y})/({w}))");
                let texts: Vec<_> = curves.iter().map(|c| tuple(c.each_ref().map(text))).collect();
                let ends = |range: &[i64; 2]| range.map(|end| end.to_string());
                let domain = domain.as_ref().map(|ranges| ranges.iter().map(ends).collect());
                let options = Options { domain, ..Options::default() };
                work(&Shape::Curves(texts.iter().map(String::as_str).collect()), &options)
            }
        }
    }

    /// The coefficients of x, y and w for each curve or segment.
    pub fn pieces(&self) -> Vec<[Vec<i64>; 3]> {
        let coordinate = |controls: &[[i64; 2]], axis: usize| {
            let mut rows: Vec<_> = controls.iter().map(|point| vec![point[axis]]).collect();
            while rows.len() > 1 {
                let blend =
                    |p: &[Vec<i64>]| sum(&product(&p[0], &[1, -1]), &product(&p[1], &[0, 1]));
                rows = rows.windows(2).map(blend).collect();
            }
            rows.remove(0)
        };
        match self {
            Self::Path(segments) => {
                segments.iter().map(|s| [coordinate(s, 0), coordinate(s, 1), vec![1]]).collect()
            }
            Self::Curves(curves, _) => curves.clone(),
        }
    }

    /// Parameters of the domain, with `steps` on each of its intervals.
    pub fn parameters(&self, steps: u32) -> Vec<f64> {
        let spread = |[low, high]: [f64; 2]| {
            (0..=steps).map(move |step| low + (high - low) * f64::from(step) / f64::from(steps))
        };
        match self {
            Self::Path(_) => spread([0.0, 1.0]).collect(),
            Self::Curves(_, None) => spread([-1.0, 1.0]).map(|x| (x * FRAC_PI_2).tan()).collect(),
            Self::Curves(_, Some(ranges)) => {
                ranges.iter().flat_map(|range| spread(range.map(|end| end as f64))).collect()
            }
        }
    }
}

pub fn point_at(piece: &[Vec<i64>; 3], t: f64) -> Point {
    let [x, y, w] = piece.each_ref().map(|p| p.iter().rfold(0.0, |sum, &c| sum * t + c as f64));
    [x / w, y / w]
}

/// The point and a tangent vector.
pub fn exactly_at(piece: &[Vec<i64>; 3], t: &BigRational) -> [[BigRational; 2]; 2] {
    let step = |[value, rate]: [BigRational; 2], c: &i64| {
        [&value * t + BigRational::from_integer((*c).into()), rate * t + value]
    };
    let [x, y, w] = piece.each_ref().map(|p| p.iter().rfold([Zero::zero(), Zero::zero()], step));
    [[&x, &y].map(|p| &p[0] / &w[0]), [&x, &y].map(|p| &p[1] * &w[0] - &p[0] * &w[1])]
}

fn first_half(controls: &[[i64; 2]]) -> Vec<[i64; 2]> {
    let mut points = controls.to_vec();
    for round in 1..points.len() {
        for index in (round..points.len()).rev() {
            points[index] = [0, 1].map(|axis| (points[index - 1][axis] + points[index][axis]) / 2);
        }
    }
    points
}

fn sum(a: &[i64], b: &[i64]) -> Vec<i64> {
    (0..a.len().max(b.len())).map(|k| a.get(k).unwrap_or(&0) + b.get(k).unwrap_or(&0)).collect()
}

fn product(a: &[i64], b: &[i64]) -> Vec<i64> {
    let row = |(power, c): (usize, &i64)| {
        std::iter::repeat_n(0, power).chain(b.iter().map(|d| c * d)).collect::<Vec<_>>()
    };
    a.iter().enumerate().map(row).fold(Vec::new(), |total, row| sum(&total, &row))
}

fn composed(outer: &[i64], inner: &[i64]) -> Vec<i64> {
    outer.iter().rfold(Vec::new(), |value, &c| sum(&product(&value, inner), &[c]))
}
