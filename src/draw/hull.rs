//! A convex hull as ink.

use serde::Serialize;

use super::drawing::{Units, pixel_to_data};
use crate::exact::Enclosure;
use crate::graph::Viewport;
use crate::hull::plane::HullInk;

/// Inside the window, the hull and its drawing are within half a pixel of each other.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct HullDrawing {
    /// The part of the plane that is shown.
    pub window: Enclosure,
    /// The region to shade, cut off just outside the window. Empty if none of it shows.
    pub polygon: Vec<[f64; 2]>,
    /// What shows of each segment of the boundary.
    pub segments: Vec<[[f64; 2]; 2]>,
}

impl HullDrawing {
    pub(crate) fn new(mut ink: HullInk, viewport: &Viewport, units: Units) -> Self {
        if units == Units::Data {
            let points = ink.polygon.iter_mut().chain(ink.segments.as_flattened_mut());
            points.for_each(pixel_to_data(viewport));
        }
        Self { window: viewport.window(), polygon: ink.polygon, segments: ink.segments }
    }
}
