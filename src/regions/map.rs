//! The borders of the regions, with the number of solutions in each of their faces.

use num_rational::BigRational;

use super::count::{blocks_of, count_above};
use crate::budget;
use crate::error::{Error, Result, within_limits};
use crate::exact::Enclosure;
use crate::graph::{
    CountedRegion, CurveGraph, Detail, EdgeSides, Embedding, Location, Subdivision, Topology,
    Trace, Viewport,
};
use crate::implicit::Subset;
use crate::interval::SearchLimits;
use crate::poly::BiPoly;
use crate::projection::{BoxedSystem, Elimination, ProjectedCurve};

/// The curves that bound the regions. In either form, face 0 is the outside of the rectangle.
pub enum Borders {
    Enclosed(Box<ProjectedCurve>),
    /// With polynomials whose zeros hold them.
    Exact(Box<Subset>, Vec<BiPoly>),
}

/// The regions of a system. As a curve it is their borders, but its last face is the outside.
pub struct RegionMap {
    pub(super) borders: Borders,
    /// Present when all is proved.
    pub(super) subdivision: Option<Subdivision>,
    /// For each face but the last.
    pub(super) counts: Vec<usize>,
}

impl RegionMap {
    /// For n − 2 equations in n variables. The route is chosen as that of a shadow is.
    pub fn new(system: &BoxedSystem, effort: f64) -> Result<Self> {
        let (blocks, limits) = (blocks_of(system)?, SearchLimits::for_proof(effort));
        let (mut surfaces, mut share) = (Vec::new(), 0.0);
        for block in &blocks {
            let surface =
                within_limits(Elimination::new(&block.equations, &block.ranges))?.flatten();
            let Some(own) = surface.as_ref().and_then(|s| s.share_before(effort)) else { break };
            surfaces.extend(surface);
            share += own;
        }
        if surfaces.len() == blocks.len() {
            let quick = within_limits(Self::enclosed(&blocks, limits.scaled(share), limits))?;
            if let Some(map) = quick.filter(|map| map.subdivision.is_some()) {
                return Ok(map);
            }
            if let Some((borders, factors)) = within_limits(Elimination::partition(&surfaces))? {
                let (subdivision, mut counts) = (borders.faces()?, Vec::new());
                for face in &subdivision.faces[1..] {
                    let mut product = 1;
                    for surface in &surfaces {
                        product *= surface.sheets_above(&face.sample)?;
                    }
                    counts.push(product);
                }
                return Self::proved(Borders::Exact(borders.into(), factors), subdivision, counts);
            }
        }
        Self::enclosed(&blocks, limits, limits)
    }

    /// The borders are sought within the `first` limits, and all else is done within the `later` ones.
    fn enclosed(blocks: &[BoxedSystem], first: SearchLimits, later: SearchLimits) -> Result<Self> {
        let mut curve = Box::new(ProjectedCurve::discriminant(blocks, first)?);
        curve.limits = later;
        if curve.is_certified() {
            let (subdivision, mut counts) = (curve.faces()?, Vec::new());
            let allowance = later.start(1.0);
            for face in &subdivision.faces[1..] {
                budget::report("counting solutions", counts.len(), subdivision.faces.len())?;
                match count_above(blocks, &face.sample, later, allowance)? {
                    Some(count) => counts.push(count),
                    None => {
                        curve.give_up_at(&face.sample, allowance.shortage());
                        break;
                    }
                }
            }
            if curve.is_certified() {
                // A block has solutions beside each of its borders. So if the system has none on
                // either side, another block has none there, nor on the border itself.
                let is_empty = |face: usize| face > 0 && counts[face - 1] == 0;
                let is_kept = |edge: &EdgeSides| !is_empty(edge.left) || !is_empty(edge.right);
                let is_kept = Vec::from_iter(subdivision.edges.iter().map(is_kept));
                let (subdivision, holders) = curve.keep_edges(subdivision, &is_kept)?;
                let mut merged = vec![0; subdivision.faces.len() - 1];
                holders[1..].iter().zip(counts).for_each(|(face, count)| merged[face - 1] = count);
                return Self::proved(Borders::Enclosed(curve), subdivision, merged);
            }
        }
        Ok(Self { borders: Borders::Enclosed(curve), subdivision: None, counts: Vec::new() })
    }

    fn proved(borders: Borders, mut subdivision: Subdivision, counts: Vec<usize>) -> Result<Self> {
        if subdivision.faces[1..].iter().any(|face| !face.bounded) {
            return Err(Error::internal("a face inside the box is unbounded"));
        }
        subdivision.faces.rotate_left(1);
        for EdgeSides { left, right, .. } in &mut subdivision.edges {
            [*left, *right] =
                [*left, *right].map(|face| face.checked_sub(1).unwrap_or(counts.len()));
        }
        Ok(Self { borders, subdivision: Some(subdivision), counts })
    }

    fn graph(&self) -> &dyn CurveGraph {
        match &self.borders {
            Borders::Enclosed(curve) => &**curve,
            Borders::Exact(set, _) => &**set,
        }
    }

    /// The faces of each positive count, as polygons in pixels.
    fn shading(
        &self,
        subdivision: &Subdivision,
        viewport: &Viewport,
    ) -> Result<Vec<CountedRegion>> {
        let mut shading: Vec<CountedRegion> = Vec::new();
        let outlines = match &self.borders {
            Borders::Enclosed(curve) => curve.outlines(viewport)?,
            Borders::Exact(..) => Vec::new(),
        };
        let above = |least: usize| self.counts.iter().copied().filter(|&n| n > least).min();
        while let Some(solutions) = above(shading.last().map_or(0, |last| last.solutions)) {
            let is_chosen = |face: usize| self.counts.get(face) == Some(&solutions);
            let mut regions = Vec::new();
            if let Borders::Exact(set, _) = &self.borders {
                regions = set.shade(viewport, &|face| face > 0 && is_chosen(face - 1))?;
            } else {
                for face in (0..self.counts.len()).filter(|&face| is_chosen(face)) {
                    for walk in &subdivision.faces[face].boundary {
                        let mut polygon = Vec::new();
                        for half in walk {
                            let start = polygon.len();
                            polygon.extend(&outlines[half.edge()]);
                            if half.is_backward() {
                                polygon[start..].reverse();
                            }
                        }
                        regions.push(polygon);
                    }
                }
            }
            shading.push(CountedRegion { solutions, regions });
        }
        Ok(shading)
    }
}

impl CurveGraph for RegionMap {
    fn topology(&self, detail: Detail) -> Result<Topology> {
        self.graph().topology(detail)
    }

    fn outline(&self) -> Result<Topology> {
        self.graph().outline()
    }

    fn is_drawn_from_topology(&self) -> Result<bool> {
        Ok(self.subdivision.is_some())
    }

    fn embedding(&self) -> Result<Embedding> {
        Err(Error::unsupported("the borders of `regions` have no embedding"))
    }

    fn locate(&self, point: &[BigRational]) -> Result<Location> {
        Ok(match self.graph().locate(point)? {
            Location::Face(face) => {
                Location::Face(face.checked_sub(1).unwrap_or(self.counts.len()))
            }
            cell => cell,
        })
    }

    fn faces(&self) -> Result<Subdivision> {
        // Without a certificate, the borders say why there is none.
        self.subdivision.clone().map_or_else(|| self.graph().faces(), Ok)
    }

    /// The frame is dashed, and has no marks.
    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        let mut ink = self.graph().trace(viewport)?;
        if let Some(subdivision) = &self.subdivision {
            if let Borders::Exact(..) = self.borders {
                // A vertex between two edges may be smooth.
                let degrees = self.outline()?.degrees();
                ink.marks.retain(|mark| degrees[mark.vertex] != 2);
            }
            ink.excluded_edges.clear();
            for (index, edge) in subdivision.edges.iter().enumerate() {
                if edge.left.max(edge.right) == self.counts.len() {
                    ink.excluded_edges.push(index);
                    ink.marks.retain(|mark| mark.vertex != edge.from && mark.vertex != edge.to);
                }
            }
            ink.counts = self.shading(subdivision, viewport)?;
        }
        Ok(ink)
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        self.graph().landmarks()
    }
}
