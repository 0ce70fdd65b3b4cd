//! Windows, drawings and figures, for any curve graph.

mod drawing;
mod simplify;
mod window;

pub use drawing::{Drawing, Units, View};
pub(crate) use window::default_window;
