//! Windows, drawings and figures, for any curve graph.

mod axes;
mod clip;
mod drawing;
mod frame;
mod hull;
mod numeral;
mod scene;
mod simplify;
mod style;
mod svg;
mod tikz;
mod window;

pub use axes::{Axes, Axis, Tick};
pub use drawing::{Drawing, Units, View};
pub use hull::HullDrawing;
pub(crate) use scene::Scene;
pub use style::{Color, Figure, Marks, Style, Theme};
pub(crate) use window::default_window;
