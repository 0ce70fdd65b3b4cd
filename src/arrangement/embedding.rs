//! A straight-line graph that is isotopic to a bounded overlay.
//!
//! Each edge gets a corner on every wall that it crosses, and one inside every slab. Rounding keeps
//! the order of the walls, and that of the corners on each vertical line.

use num_rational::BigRational;

use super::faces::CurveMap;
use super::number::LazyNumber;
use super::slabs::Slabs;
use crate::budget;
use crate::error::Result;
use crate::graph::{DirectedEdge, Embedding};
use crate::number::precisions;
use crate::roots::{Real, sorted_by};

/// Rationals near some increasing numbers, that increase too.
fn approximate(values: &[&LazyNumber]) -> Result<Vec<BigRational>> {
    precisions(16, |bits| {
        let mut near = Vec::new();
        for value in values {
            let centre = value.ball(bits)?.middle().clone();
            near.push(match value.rational() {
                Some(_) => value.side(None)?[0].clone(),
                None if centre.is_zero() => BigRational::default(),
                None => centre.floor(centre.log2() - i64::from(bits)).to_rational(),
            });
        }
        Ok(near.is_sorted_by(|a, b| a < b).then_some(near))
    })
}

impl CurveMap {
    /// Point i stands for vertex i. There must be no unbounded end.
    pub fn embedding(&self) -> Result<Embedding> {
        let (vertices, edges) = (&self.overlay.vertices, self.map.edges());
        let halves: Vec<_> = (0..edges.len()).map(DirectedEdge::forward).collect();
        let slabs = Slabs::new(&self.overlay, &halves, &Vec::from_iter(0..vertices.len()))?;
        let mut on_walls = vec![Vec::new(); slabs.walls.len()];
        for (index, vertex) in vertices.iter().enumerate() {
            if let Some([x, y]) = vertex.point()
                && let Ok(wall) = slabs.position_of(x)?
            {
                on_walls[wall].push((y.clone(), index));
            }
        }
        let mut result =
            Embedding { points: vec![Vec::new(); vertices.len()], ..Embedding::default() };
        // The last corner of each edge so far.
        let mut tips: Vec<_> = edges.iter().map(|edge| edge.from).collect();
        let mut add_column =
            |x: BigRational, mut corners: Vec<_>, crossing: Vec<(_, usize)>| -> Result<()> {
                budget::spend(2000 * (corners.len() + crossing.len()))?;
                for (y, edge) in crossing {
                    let corner = result.points.len();
                    result.points.push(Vec::new());
                    result.edges.push([std::mem::replace(&mut tips[edge], corner), corner]);
                    corners.push((y, corner));
                }
                let corners = sorted_by(corners, &|a: &(LazyNumber, usize), b| a.0.compare(&b.0))?;
                let heights = approximate(&corners.iter().map(|(y, _)| y).collect::<Vec<_>>())?;
                for (&(_, corner), y) in corners.iter().zip(heights) {
                    result.points[corner] = vec![x.clone(), y];
                }
                Ok(())
            };
        let abscissas = approximate(&slabs.walls.iter().collect::<Vec<_>>())?;
        for (wall, corners) in on_walls.into_iter().enumerate() {
            budget::report("placing corners", wall, abscissas.len())?;
            let mut crossing = Vec::new();
            for (half, span) in &slabs.spans {
                if span.start <= wall && wall + 1 < span.end {
                    crossing
                        .push((self.overlay.height(half.edge(), &slabs.walls[wall])?, half.edge()));
                }
            }
            add_column(abscissas[wall].clone(), corners, crossing)?;
            if let Some(next) = abscissas.get(wall + 1) {
                let middle = (&abscissas[wall] + next) / num_bigint::BigInt::from(2);
                add_column(middle, Vec::new(), slabs.stack(wall + 1, &slabs.middle(wall + 1)?)?)?;
            }
        }
        result.edges.extend(tips.into_iter().zip(edges).map(|(tip, edge)| [tip, edge.to]));
        Ok(result)
    }
}
