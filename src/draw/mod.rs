//! Windows, drawings and figures, for any curve graph.
//!
//! | step | files |
//! |---|---|
//! | the default window | `window` |
//! | traces to drawings | `drawing`, `simplify`, `space`, `hull` |
//! | ticks and their labels | `axes`, `numeral` |
//! | the layout of a figure | `style`, `scene`, `frame`, `clip` |
//! | its text | `svg`, `tikz` |

mod axes;
mod clip;
mod drawing;
mod frame;
mod hull;
mod numeral;
mod scene;
mod simplify;
mod space;
mod style;
mod svg;
mod tikz;
mod window;

pub use axes::{Axes, Axis, Tick};
pub use drawing::{Drawing, Units, View};
pub use hull::HullDrawing;
pub(crate) use scene::Scene;
pub use space::SpaceDrawing;
pub(crate) use space::frame_of;
pub use style::{Color, Figure, Marks, Style, Theme};
pub(crate) use window::{default_box, default_window};
