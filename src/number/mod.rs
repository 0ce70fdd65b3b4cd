//! Numbers: exact dyadics, enclosures, and arithmetic modulo word-size primes.
//!
//! One contract governs [`Ball`], [`ComplexBall`], [`Interval`] and [`AdaptiveInterval`]: a result
//! holds the true value for every choice of operands in the inputs. Being narrow is a separate,
//! weaker promise.
//!
//! | kind | files |
//! |---|---|
//! | exact numbers | `dyadic`, `integer`, `limbs`, `convergent` |
//! | enclosures in doubles, and their exp, ln, sin and cos | `interval`, `elementary` |
//! | enclosures of any precision, and theirs | `ball`, `complex`, `magnitude`, `transcendental` |
//! | their hot loops: sums of products, Horner's rule, Taylor shifts | `combination`, `recurrence`, `pascal` |
//! | enclosures that are the first kind or the second, as needed | `adaptive` |
//! | further functions, written once for both kinds | `special`, `gamma` |
//! | arithmetic modulo primes | `field`, `crt`, `lanes` |
//! | unproved floating point, and exponents | `wide`, `float` |
//!
//! A new function goes in `special`, unless it needs the speed of `elementary`.

mod adaptive;
mod ball;
mod combination;
mod complex;
mod convergent;
mod crt;
mod dyadic;
mod elementary;
mod field;
mod float;
mod gamma;
mod integer;
mod interval;
mod lanes;
mod limbs;
mod magnitude;
mod pascal;
mod recurrence;
mod special;
mod transcendental;
mod wide;

pub use adaptive::AdaptiveInterval;
pub use ball::{Ball, precisions};
pub use complex::ComplexBall;
pub use crt::CrtAccumulator;
pub use dyadic::Dyadic;
pub use field::{Field, Residues, fields, small_fields};
pub use float::{power_of_two, scale};
pub use integer::{gcd, sign_of};
pub use interval::Interval;
pub use lanes::{LANES, LanePair, Lanes};
pub use magnitude::Magnitude;
pub use pascal::shifted_by_one;
pub use recurrence::Recurrence;
pub use wide::WideComplex;
