//! Comparison of two support functions: which of two sites is the higher, over a range of normals.
//!
//! A support function is convex in m, and its derivative is the rise of the support point. So the
//! support points at the ends of a range can prove that the difference of the two is monotone there,
//! or that it keeps its sign. Ranges where they prove neither are halved, and what remains is left
//! to the dual curves.

use super::FIRST_BITS;
use super::breakpoint::EnvelopeBreakpoint;
use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::site::HullSite;
use super::support_point::SupportPoint;
use crate::budget;
use crate::error::Result;
use crate::number::Ball;
use crate::roots::Real;

/// Sites that enclosures cannot separate after this many halvings are probably tangent.
const MAX_DEPTH: u8 = 30;
/// At a rational normal with no more bits than this, an exact test is cheaper than more precision.
const SHORT_NORMAL_BITS: u64 = 16;

/// Splits a range in which both sites take part, and gives `append` the higher site and the end of
/// each part, in order. Where they are equal all along, the first site counts as the higher.
pub(super) fn append_higher(
    append: &mut dyn FnMut(&HullSite, &NormalDirection),
    sites: [&HullSite; 2],
    quadrant: Quadrant,
    [from, to]: [&NormalDirection; 2],
) -> Result<()> {
    if let Some(higher) = higher_by_construction(sites)? {
        append(higher, to);
        return Ok(());
    }
    // The dearer the algebra, the longer it is put off.
    let halvings = 8 + sites[0].degree() * sites[1].degree();
    let mut comparison = SupportComparison { sites, quadrant, halvings, append };
    let (from, to) = (comparison.sample(from)?, comparison.sample(to)?);
    comparison.settle(&from, &to)
}

/// A corner is never higher than another corner at the same point, nor than an arc that ends there.
fn higher_by_construction(sites: [&HullSite; 2]) -> Result<Option<&HullSite>> {
    for (higher, lower) in [(sites[0], sites[1]), (sites[1], sites[0])] {
        let HullSite::Corner(corner) = lower else { continue };
        let cut_points = match higher {
            HullSite::Corner(cut_point) => std::slice::from_ref(cut_point),
            HullSite::Arc(arc) => &arc.ends,
        };
        for cut_point in cut_points {
            if SupportPoint::Cut(cut_point.clone()).is_at(&SupportPoint::Cut(corner.clone()))? {
                return Ok(Some(higher));
            }
        }
    }
    Ok(None)
}

struct SupportComparison<'a> {
    sites: [&'a HullSite; 2],
    quadrant: Quadrant,
    /// How many more ranges may be halved.
    halvings: usize,
    append: &'a mut dyn FnMut(&HullSite, &NormalDirection),
}

/// The two sites at one normal.
struct SupportSample {
    normal: NormalDirection,
    supports: [SupportPoint; 2],
    /// How many halvings led here.
    depth: u8,
}

impl SupportComparison<'_> {
    fn sample(&self, normal: &NormalDirection) -> Result<SupportSample> {
        let supports = [self.sites[0].support(normal)?, self.sites[1].support(normal)?];
        Ok(SupportSample { normal: normal.clone(), supports, depth: 0 })
    }

    fn settle(&mut self, from: &SupportSample, to: &SupportSample) -> Result<()> {
        // The ends of the ranges that are still to do, the nearest last.
        let mut middles: Vec<SupportSample> = Vec::new();
        let mut reached = None;
        loop {
            budget::spend(20_000)?;
            let (from, to) = (reached.as_ref().unwrap_or(from), middles.last().unwrap_or(to));
            if !self.settle_by_enclosures(from, to)? {
                if let Some(middle) = self.halve(from, to)? {
                    middles.push(middle);
                    continue;
                }
                self.settle_by_algebra(&from.normal, &to.normal)?;
            }
            reached = middles.pop();
            if reached.is_none() {
                return Ok(());
            }
        }
    }

    fn halve(&mut self, from: &SupportSample, to: &SupportSample) -> Result<Option<SupportSample>> {
        let depth = from.depth.max(to.depth) + 1;
        if self.halvings == 0 || depth > MAX_DEPTH {
            return Ok(None);
        }
        self.halvings -= 1;
        let middle = SupportSample { depth, ..self.sample(&from.normal.between(&to.normal)?)? };
        // Sites that seem to share a point and a tangent will not be separated by halving.
        let offset = middle.supports[0].offset_from(&middle.supports[1], FIRST_BITS)?;
        Ok(offset.iter().any(Ball::excludes_zero).then_some(middle))
    }

    /// Appends the higher site on each part of a range, if enclosures can tell; or else gives false.
    fn settle_by_enclosures(&mut self, from: &SupportSample, to: &SupportSample) -> Result<bool> {
        if self.is_monotone(from, to)?
            && let (Some(first), Some(last)) = (self.lead(from)?, self.lead(to)?)
        {
            let higher = |lead: i8| self.sites[usize::from(lead < 0)];
            if first * last < 0 {
                let crossing = EnvelopeBreakpoint {
                    quadrant: self.quadrant,
                    sites: [higher(first).clone(), higher(last).clone()],
                    range: [from.normal.clone(), to.normal.clone()],
                }
                .into_normal()?;
                (self.append)(higher(first), &crossing);
            }
            (self.append)(higher(if last == 0 { first } else { last }), &to.normal);
            return Ok(true);
        }
        for higher in 0..2 {
            for witness in [&from.supports[higher], &to.supports[higher]] {
                // One support function is below its chord, by convexity. The other is above the
                // height of any point of its site, such as the witness. Both bounds are linear.
                let is_above = |end: &SupportSample| {
                    let lead = self.height_over(
                        witness,
                        &end.supports[1 - higher],
                        &end.normal,
                        FIRST_BITS,
                    );
                    lead.map(|lead| lead.sign() == Some(1))
                };
                if is_above(from)? && is_above(to)? {
                    (self.append)(self.sites[higher], &to.normal);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// True only if the difference of the heights is strictly monotone, or linear.
    fn is_monotone(&self, from: &SupportSample, to: &SupportSample) -> Result<bool> {
        if self.sites.iter().all(|site| site.as_arc().is_none()) {
            return Ok(true);
        }
        for slow in 0..2 {
            // Rises increase along an arc, so it is enough that their ranges do not overlap.
            let (greatest, least) = (&to.supports[slow], &from.supports[1 - slow]);
            let [x, y] = least.offset_from(greatest, FIRST_BITS)?;
            let [_, margin] = self.quadrant.line::<Ball>([&x, &y]);
            let are_cut_points = greatest.as_cut_point().and(least.as_cut_point()).is_some();
            if margin.sign().is_some_and(|sign| sign >= 0)
                || are_cut_points && least.is_at(greatest)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn height_over(
        &self,
        a: &SupportPoint,
        b: &SupportPoint,
        normal: &NormalDirection,
        bits: u32,
    ) -> Result<Ball> {
        Ok(self.quadrant.height(a.offset_from(b, bits)?.each_ref(), &normal.ball(bits)?))
    }

    /// The sign of the first site's height less the second's, unless that needs a dual curve.
    fn lead(&self, sample: &SupportSample) -> Result<Option<i8>> {
        let [a, b] = &sample.supports;
        for bits in [FIRST_BITS, 2 * FIRST_BITS] {
            if let Some(sign) = self.height_over(a, b, &sample.normal, bits)?.sign() {
                return Ok(Some(sign));
            }
            if sample.normal.known_rational().is_some_and(|m| m.denom().bits() <= SHORT_NORMAL_BITS)
            {
                break;
            }
        }
        // Probably a tie. Its normal is often rational, even if it was not known to be.
        let normal = sample.normal.exact()?.to_rational()?;
        normal.map(|normal| Ok(a.compare_heights(b, self.quadrant, &normal)? as i8)).transpose()
    }

    /// Between two possible ties, one sample tells the higher site.
    fn settle_by_algebra(&mut self, from: &NormalDirection, to: &NormalDirection) -> Result<()> {
        let mut bounds = vec![from.clone()];
        let range = from.rough().hull(to.rough());
        for tie in self.sites[0].possible_ties(self.sites[1], self.quadrant)?.iter() {
            if tie.ball(8)?.to_interval().intersection(range).is_some() {
                let normal = NormalDirection::of_algebraic(tie.clone())?;
                if from.compare(&normal)?.is_lt() && normal.compare(to)?.is_lt() {
                    bounds.push(normal);
                }
            }
        }
        bounds.push(to.clone());
        for pair in bounds.windows(2) {
            let sample = self.sample(&pair[0].between(&pair[1])?)?;
            match self.lead(&sample)? {
                // Heights are analytic, so if they are equal here they are so on the whole range.
                Some(0) => {
                    (self.append)(self.sites[0], to);
                    break;
                }
                lead => (self.append)(self.sites[usize::from(lead == Some(-1))], &pair[1]),
            }
        }
        Ok(())
    }
}
