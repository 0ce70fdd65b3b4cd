//! The polygons that shade one face in a window: its trapezoids, with two corners to a pixel.

use super::arcs::Position;
use super::area::AreaMeter;
use super::faces::CurveMap;
use super::number::{LazyNumber, enclosure};
use super::slabs::Slabs;
use crate::budget;
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{Location, Pixel, PixelAxis, PixelMap, Viewport};
use crate::roots::Real;

/// How far the polygons run beyond the window.
const MARGIN_PX: f64 = 1.0;

/// One axis of the window, for numbers that are refined only if a deep zoom needs it.
struct ClampedAxis<'a>(&'a PixelAxis, PixelMap);

impl ClampedAxis<'_> {
    fn pixel(&self, value: &LazyNumber) -> Result<f64> {
        let clamp = |pixel: f64| pixel.clamp(-MARGIN_PX, self.0.pixels() + MARGIN_PX);
        let rough = self.1.of_interval(value.bounds());
        if clamp(rough.high()) - clamp(rough.low()) < 0.01 {
            return Ok(clamp(rough.middle()));
        }
        let near = value.within(self.0.pixel_exponent() - 7)?;
        Ok(clamp(self.0.to_pixel(&near.middle().to_rational())))
    }
}

impl CurveMap {
    /// Polygons in pixels, which share sides.
    pub fn shade(&self, face: usize, viewport: &Viewport) -> Result<Vec<Vec<Pixel>>> {
        let slabs = Slabs::new(&self.overlay, &self.borders()[face], &self.isolated()[face])?;
        let [across, down] = [&viewport.x, &viewport.y].map(|a| ClampedAxis(a, PixelMap::new(a)));
        let [right, bottom] = viewport.size().map(|side| side + MARGIN_PX);
        let mut polygons = Vec::new();
        for slab in 0..=slabs.walls.len() {
            let sides = slabs.sides(slab);
            let pixel = |end: usize, far| sides[end].map_or(Ok(far), |x| across.pixel(x));
            let [start, end] = [pixel(0, -MARGIN_PX)?, pixel(1, right)?];
            if start >= end {
                continue;
            }
            let mut trapezoids = slabs.trapezoids(slab)?;
            if trapezoids.is_empty() {
                // No edge of the face is here, so it holds all of the slab or none of it.
                let x = slabs.middle(slab)?.side(None)?[0].clone();
                let is_inside = self.locate(&[x, Default::default()])? == Location::Face(face);
                trapezoids.extend(is_inside.then_some([None; 2]));
            }
            let shown =
                |end: usize, pixel| sides[end].filter(|_| -MARGIN_PX < pixel && pixel < right);
            let mut columns = Vec::from_iter(shown(0, start).map(|x| (start, x.clone())));
            for pixel in
                ((2.0 * start) as i32..=(2.0 * end) as i32).map(|half| f64::from(half) / 2.0)
            {
                // Pixels are right to a hundredth, so these columns are inside the slab.
                if start + 0.02 < pixel && pixel < end - 0.02 {
                    columns.push((pixel, viewport.x.value_at(pixel).into()));
                }
            }
            columns.extend(shown(1, end).map(|x| (end, x.clone())));
            for [floor, ceiling] in trapezoids {
                let corner = |edge: Option<usize>, far: f64, (pixel, x): &(f64, LazyNumber)| {
                    budget::spend(1000)?;
                    let row =
                        match edge.map(|edge| self.overlay.position_at(edge, x)).transpose()? {
                            Some(Some(Position::Finite([_, y]))) => down.pixel(&y)?,
                            Some(Some(Position::Up(_))) => -MARGIN_PX,
                            Some(Some(Position::Down(_))) => bottom,
                            _ => far,
                        };
                    Ok([*pixel, row])
                };
                let lower = columns.iter().map(|column| corner(floor, bottom, column));
                let upper = columns.iter().rev().map(|column| corner(ceiling, -MARGIN_PX, column));
                let polygon = lower.chain(upper).collect::<Result<Vec<_>>>()?;
                let is_seen = polygon.iter().any(|corner| corner[1] != polygon[0][1]);
                polygons.extend((is_seen && polygon.len() > 2).then_some(polygon));
            }
        }
        Ok(polygons)
    }

    /// The boxes of the finite vertices on the boundary of a face.
    pub fn corners(&self, face: usize) -> Result<Vec<Enclosure>> {
        let halves = &self.borders()[face];
        let points = halves.iter().filter_map(|&half| self.overlay.origin(half).point());
        points.map(|point| enclosure(point, None)).collect()
    }

    /// `None` if the face is unbounded.
    pub fn area(&self, face: usize) -> Result<Option<f64>> {
        let halves = &self.borders()[face];
        let is_bounded =
            face > 0 && halves.iter().all(|&half| self.overlay.origin(half).point().is_some());
        is_bounded.then(|| AreaMeter::new(&self.overlay).area(halves)).transpose()
    }
}
