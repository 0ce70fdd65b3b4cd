//! Where in the plane of x and y a system of n − 2 equations has how many solutions (Pouget, sections
//! 1.3 and 4.5).
//!
//! `projection/` gives the *borders*: the curves across which that number can change, and the frame
//! of the box. It is constant on each of their faces, so it is counted at one point of each.
//!
//! | step | files |
//! |---|---|
//! | independent blocks of equations, and their solutions above a point | `count` |
//! | the borders, their faces and their picture | `map` |
//! | answers | `area`, `report` |

mod area;
mod count;
mod map;
mod report;
#[cfg(test)]
mod tests;

pub use map::RegionMap;
pub use report::{RegionFace, Regions};
