//! Short vectors of doubles: SIMD in wasm, plain arrays elsewhere.

use std::ops::{Add, Mul, Sub};

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod backend {
    use std::arch::wasm32::{f64x2, f64x2_extract_lane};
    pub use std::arch::wasm32::{
        f64x2_add as add, f64x2_mul as mul, f64x2_pmax as max, f64x2_pmin as min, f64x2_sub as sub,
        v128 as Vector,
    };

    #[inline(always)]
    pub fn pack([a, b]: [f64; 2]) -> Vector {
        f64x2(a, b)
    }

    #[inline(always)]
    pub fn unpack(vector: Vector) -> [f64; 2] {
        [f64x2_extract_lane::<0>(vector), f64x2_extract_lane::<1>(vector)]
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod backend {
    pub use std::convert::{identity as pack, identity as unpack};

    pub type Vector = [f64; 2];

    #[inline(always)]
    pub fn add(a: Vector, b: Vector) -> Vector {
        [a[0] + b[0], a[1] + b[1]]
    }

    #[inline(always)]
    pub fn sub(a: Vector, b: Vector) -> Vector {
        [a[0] - b[0], a[1] - b[1]]
    }

    #[inline(always)]
    pub fn mul(a: Vector, b: Vector) -> Vector {
        [a[0] * b[0], a[1] * b[1]]
    }

    #[inline(always)]
    pub fn min(a: Vector, b: Vector) -> Vector {
        [0, 1].map(|k| if b[k] < a[k] { b[k] } else { a[k] })
    }

    #[inline(always)]
    pub fn max(a: Vector, b: Vector) -> Vector {
        [0, 1].map(|k| if b[k] > a[k] { b[k] } else { a[k] })
    }
}

/// Two doubles in one register.
#[derive(Clone, Copy, Debug)]
pub struct LanePair(backend::Vector);

impl LanePair {
    /// These two values.
    #[inline(always)]
    pub fn new(values: [f64; 2]) -> Self {
        Self(backend::pack(values))
    }

    /// The two values.
    #[inline(always)]
    pub fn values(self) -> [f64; 2] {
        backend::unpack(self.0)
    }

    /// The smaller in each lane, with no branch; this one's value where either is NaN.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self(backend::min(self.0, other.0))
    }

    /// The larger in each lane, likewise.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(backend::max(self.0, other.0))
    }
}

impl From<f64> for LanePair {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self::new([value; 2])
    }
}

/// How many doubles a [`Lanes`] holds.
pub const LANES: usize = 8;

/// Eight doubles: enough independent work to hide the latency of a modular product.
#[derive(Clone, Copy, Debug)]
pub struct Lanes([LanePair; LANES / 2]);

impl Lanes {
    /// These values.
    #[inline(always)]
    pub fn new([a, b, c, d, e, f, g, h]: [f64; LANES]) -> Self {
        Self([
            LanePair::new([a, b]),
            LanePair::new([c, d]),
            LanePair::new([e, f]),
            LanePair::new([g, h]),
        ])
    }

    /// The values.
    #[inline(always)]
    pub fn values(self) -> [f64; LANES] {
        let [p, q, r, s] = self.0;
        let ([a, b], [c, d], [e, f], [g, h]) = (p.values(), q.values(), r.values(), s.values());
        [a, b, c, d, e, f, g, h]
    }
}

impl From<f64> for Lanes {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self([LanePair::from(value); LANES / 2])
    }
}

macro_rules! lanewise {
    ($operator:ident, $method:ident) => {
        impl $operator for LanePair {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(backend::$method(self.0, other.0))
            }
        }

        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ([a, b, c, d], [p, q, r, s]) = (self.0, other.0);
                Self([a.$method(p), b.$method(q), c.$method(r), d.$method(s)])
            }
        }
    };
}

lanewise!(Add, add);
lanewise!(Sub, sub);
lanewise!(Mul, mul);
