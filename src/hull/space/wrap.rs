//! The polygons of the hull, by gift wrapping around the segments that patches leave open.
//!
//! Every vertex of a polygon is a corner or the end of a border, so a finite set is wrapped. Points
//! that are nearly coplanar need no algebra unless the hull could bend between them. It can bend
//! only along the end of a patch, or along a segment that is transverse to no tangent at its ends.

use super::points::Points;
use super::vector::{Vector, dot, height, minus, normal};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Ball, precisions};
use crate::roots::BITS_BEFORE_ALGEBRA;

/// From one point to another, with its face on the left.
type Segment = [usize; 2];

/// Closes a boundary of which the patches are known.
pub struct GiftWrapping<'a> {
    points: &'a Points<'a>,
    /// The vertices of the patches. One may lie inside a side of another face, and cuts it in two.
    joints: Vec<usize>,
    /// The straight sides of the patches, so cut.
    rulings: Vec<Segment>,
}

impl<'a> GiftWrapping<'a> {
    pub fn new(points: &'a Points, joints: Vec<usize>) -> Self {
        Self { points, joints, rulings: Vec::new() }
    }

    /// Records a straight side of a patch or of a face with arcs, and returns its parts.
    pub fn add_ruling(&mut self, ruling: Segment) -> Result<Vec<Segment>> {
        let parts = self.cut(ruling)?;
        self.rulings.extend(&parts);
        Ok(parts)
    }

    /// The corner of a plane face that follows `from` along a straight side. The points in its plane
    /// are `members`, and `outward` encloses its normal, or asks for more bits.
    pub fn corner_after(
        &self,
        from: usize,
        members: &[usize],
        outward: &dyn Fn(u32) -> Option<Vector>,
    ) -> Result<usize> {
        precisions(BITS_BEFORE_ALGEBRA, |bits| {
            let Some(up) = outward(bits) else { return Ok(None) };
            ProjectedPoints { wrapping: self, positions: &self.positions(bits)?, up }
                .corner_after(from, members)
        })
    }

    /// The vertices of each polygon, counter-clockwise from outside.
    pub fn polygons(&self) -> Result<Vec<Vec<usize>>> {
        let mut segments = self.rulings.clone();
        let mut polygons = Vec::new();
        let mut seed = if self.joints.is_empty() { Some(self.first_edge()?) } else { None };
        while let Some(open) = seed.take().or_else(|| lacking_twin(&segments)) {
            budget::report("finding polygons", polygons.len(), 2 * self.points.list.len())?;
            let corners = self.polygon_left_of(open)?;
            let mut vertices = Vec::new();
            for (index, &from) in corners.iter().enumerate() {
                for part in self.cut([from, corners[(index + 1) % corners.len()]])? {
                    if segments.contains(&part) {
                        return Err(Error::internal("two faces of the hull overlap"));
                    }
                    segments.push(part);
                    vertices.push(part[0]);
                }
            }
            polygons.push(vertices);
        }
        Ok(polygons)
    }

    /// The parts of a segment between joints, in order. None if its ends are one point.
    fn cut(&self, [from, to]: Segment) -> Result<Vec<Segment>> {
        if from == to {
            return Ok(Vec::new());
        }
        for &joint in self.joints.iter().filter(|joint| ![from, to].contains(joint)) {
            if self.points.are_collinear([from, joint, to])? && self.is_between(from, joint, to)? {
                return Ok([self.cut([from, joint])?, self.cut([joint, to])?].concat());
            }
        }
        Ok(vec![[from, to]])
    }

    /// For three distinct points on one line.
    fn is_between(&self, from: usize, middle: usize, to: usize) -> Result<bool> {
        precisions(BITS_BEFORE_ALGEBRA, |bits| {
            let [a, b, c] = [from, middle, to].map(|index| self.points.position(index, bits));
            let (a, b, c) = (a?, b?, c?);
            Ok(dot::<Ball>(&minus::<Ball>(&b, &a), &minus::<Ball>(&c, &b)).sign().map(|s| s > 0))
        })
    }

    fn positions(&self, bits: u32) -> Result<Vec<Vector>> {
        let all = 0..self.points.list.len();
        all.map(|index| Ok((*self.points.position(index, bits)?).clone())).collect()
    }

    /// Part of an edge of the points' own hull: from the lowest point in one direction, the way of
    /// least slope in another. The directions change until there is no tie.
    fn first_edge(&self) -> Result<Segment> {
        let mut twist = 0;
        precisions(BITS_BEFORE_ALGEBRA, |bits| {
            twist += 1009;
            let [up, across] = [[1, twist, twist * twist], [-twist * twist, 7, twist + 1]]
                .map(|direction| direction.map(Ball::integer));
            let positions = self.positions(bits)?;
            let heights: Vec<_> = positions.iter().map(|p| Some(dot::<Ball>(p, &up))).collect();
            let [lowest] = may_be_least(&heights)[..] else { return Ok(None) };
            let slope = |point: &Vector| {
                let way = minus::<Ball>(point, &positions[lowest]);
                dot::<Ball>(&way, &across).checked_div(&dot::<Ball>(&way, &up))
            };
            let slopes: Vec<_> = positions.iter().map(slope).collect();
            let ties = may_be_least(&slopes);
            let mut is_clear = slopes.iter().flatten().count() + 1 == slopes.len();
            for &other in &ties {
                is_clear = is_clear && self.points.are_collinear([lowest, ties[0], other])?;
            }
            Ok(is_clear.then(|| [lowest, ties[0]]))
        })
    }

    /// The corners of the polygon on the left of a segment.
    fn polygon_left_of(&self, [a, b]: Segment) -> Result<Vec<usize>> {
        let (mut on_line, mut beside) = (Vec::new(), Vec::new());
        for point in 0..self.points.list.len() {
            let is_on_line = self.points.are_collinear([a, b, point])?;
            if is_on_line { &mut on_line } else { &mut beside }.push(point);
        }
        let mut is_coplanar = false;
        precisions(BITS_BEFORE_ALGEBRA, |bits| {
            let positions = self.positions(bits)?;
            let above =
                |c: usize, d: usize| height([a, b, c].map(|i| &positions[i]), &positions[d]);
            let higher = |c, d| if above(c, d).middle().sign() > 0 { d } else { c };
            let top = beside.iter().copied().reduce(higher);
            let top = top.ok_or_else(|| Error::internal("a polygon of the hull is a segment"))?;
            // What is left holds the polygon, whichever point was taken for the top.
            beside.retain(|&point| above(top, point).sign() != Some(-1));
            let up = normal(&positions[a], &positions[b], &positions[top]);
            let view = ProjectedPoints { wrapping: self, positions: &positions, up };
            let Some(corners) = view.outline([a, b], &on_line, &beside)? else { return Ok(None) };
            if is_coplanar || !self.may_bend(&corners, &[&on_line[..], &beside].concat(), bits)? {
                return Ok(Some(corners));
            }
            (beside, is_coplanar) = (self.topmost([a, b], &beside)?, true);
            Ok(None)
        })
    }

    /// False proves that no edge of the hull joins two of `points`, except along their `outline`.
    fn may_bend(&self, outline: &[usize], points: &[usize], bits: u32) -> Result<bool> {
        for (index, &a) in points.iter().enumerate() {
            'pairs: for &b in &points[..index] {
                let is_ruling = self.rulings.contains(&[a, b]) || self.rulings.contains(&[b, a]);
                if !(is_ruling
                    || self.points.may_pivot(a, b, bits)? && self.points.may_pivot(b, a, bits)?)
                {
                    continue;
                }
                for (side, &from) in outline.iter().enumerate() {
                    let to = outline[(side + 1) % outline.len()];
                    if self.points.are_collinear([from, to, a])?
                        && self.points.are_collinear([from, to, b])?
                    {
                        continue 'pairs;
                    }
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Exactly those of `points` that a plane meets first as it turns about a segment.
    fn topmost(&self, [a, b]: Segment, points: &[usize]) -> Result<Vec<usize>> {
        let mut top = vec![points[0]];
        for &point in &points[1..] {
            match self.points.side([a, b, top[0]], point)? {
                1 => top = vec![point],
                0 => top.push(point),
                _ => {}
            }
        }
        Ok(top)
    }
}

/// The reverse of a segment, if that is missing.
fn lacking_twin(segments: &[Segment]) -> Option<Segment> {
    segments.iter().map(|&[from, to]| [to, from]).find(|twin| !segments.contains(twin))
}

/// The indices of the values that no other is proved to be below.
fn may_be_least(values: &[Option<Ball>]) -> Vec<usize> {
    let ceiling = values.iter().flatten().map(Ball::high).min();
    let may_be = |&index: &usize| values[index].as_ref().is_some_and(|v| Some(v.low()) <= ceiling);
    (0..values.len()).filter(may_be).collect()
}

/// The points, seen from a direction.
struct ProjectedPoints<'a> {
    wrapping: &'a GiftWrapping<'a>,
    positions: &'a [Vector],
    up: Vector,
}

impl ProjectedPoints<'_> {
    /// The corners of the convex outline, by Jarvis's march; `None` if this precision cannot tell,
    /// or cannot prove that all of `beside` is seen on the left of the segment.
    fn outline(
        &self,
        [a, b]: Segment,
        on_line: &[usize],
        beside: &[usize],
    ) -> Result<Option<Vec<usize>>> {
        for &point in beside {
            if self.turn([a, b, point])? != Some(1) {
                return Ok(None);
            }
        }
        let mut start = b;
        for &point in on_line.iter().filter(|&&point| point != a) {
            if point != start && self.wrapping.is_between(a, start, point)? {
                start = point;
            }
        }
        let (mut corners, all) = (vec![start], [on_line, beside].concat());
        loop {
            let Some(next) = self.corner_after(corners[corners.len() - 1], &all)? else {
                return Ok(None);
            };
            if next == start {
                return Ok(Some(corners));
            }
            corners.push(next);
        }
    }

    /// One step of the march, from a corner; `None` if this precision cannot tell.
    fn corner_after(&self, last: usize, points: &[usize]) -> Result<Option<usize>> {
        let mut others = points.iter().copied().filter(|&point| point != last);
        let mut next = others.next().ok_or_else(|| Error::internal("a face has one point"))?;
        for point in others {
            match self.turn([last, next, point])? {
                None => return Ok(None),
                Some(-1) => next = point,
                Some(0) if self.wrapping.is_between(last, next, point)? => next = point,
                _ => {}
            }
        }
        Ok(Some(next))
    }

    /// 1 for a left turn, and 0 only for points on one line in space.
    fn turn(&self, triple: [usize; 3]) -> Result<Option<i8>> {
        budget::spend(5000)?;
        if self.wrapping.points.are_collinear(triple)? {
            return Ok(Some(0));
        }
        let [a, b, c] = triple.map(|index| &self.positions[index]);
        Ok(dot::<Ball>(&normal(a, b, c), &self.up).sign().filter(|&sign| sign != 0))
    }
}
