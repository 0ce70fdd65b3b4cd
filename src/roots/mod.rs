//! Roots of polynomials, as numbers that can be refined and compared exactly.
//!
//! Enclosures prove that things differ. Only algebra (a gcd or a subresultant) proves that they are
//! equal, and it is called on only when enclosures fail to tell them apart.
//!
//! | step | files |
//! |---|---|
//! | numbers and polynomials that are enclosed on demand | `real`, `lazy_real`, `lazy` |
//! | isolate real roots | `isolate`, `piece`, `expansion`, `bernstein`, `even` |
//! | find those of a resultant without it, in the plane | `transversal`, `control_net`, `newton` |
//! | refine one | `isolated` |
//! | compare them, and take signs and values at them | `algebraic`, `image` |
//! | isolate complex roots | `complex`, `complex_algebraic` |
//! | solve f(x, ·) over an algebraic x | `fiber_gcd`, `fiber` |
//! | take signs at the points found | `point`, `primitive` |

mod algebraic;
mod bernstein;
mod complex;
mod complex_algebraic;
mod control_net;
mod even;
mod expansion;
mod fiber;
mod fiber_gcd;
mod image;
mod isolate;
mod isolated;
mod lazy;
mod lazy_real;
mod newton;
mod piece;
mod point;
mod primitive;
mod real;
mod transversal;

pub use algebraic::{DeferredRoot, RealAlgebraic, fraction};
pub use complex::ComplexRoots;
pub use complex_algebraic::{ComplexAlgebraic, identify_complex};
pub use fiber::Fibration;
pub use fiber_gcd::{FiberGcd, RootFinder, SubresultantSequence};
pub use image::RationalValue;
pub use isolate::{count_real_roots, isolate_real_roots};
pub use isolated::IsolatedRoot;
pub use lazy::LazyPoly;
pub use lazy_real::{BITS_BEFORE_ALGEBRA, BestEnclosure, LazyReal, Remembered, enclosed_sign};
pub use piece::locate_counted_roots;
pub use point::AlgebraicPoint;
pub use primitive::PrimitiveElement;
pub use real::{Real, describe, identify, search, separators, sorted_by};
