//! Which of two sites is the higher, over a range of slopes.
//!
//! A site's height is convex in the slope, and its derivative is the rise of the touch. So touches
//! at the ends of a range can prove that the difference is monotone there, or that it keeps its
//! sign. Ranges where they prove neither are halved, and what remains is left to algebra.

use super::envelope::Envelope;
use super::quadrant::Quadrant;
use super::site::Site;
use super::slope::{Crossing, Slope};
use super::touch::Touch;
use super::{FIRST_BITS, dual};
use crate::budget;
use crate::error::Result;
use crate::number::Ball;
use crate::roots::Real;

/// Sites that are still not parted on so small a part of their range are probably tangent.
const MAX_DEPTH: u8 = 30;
/// At a rational slope with no more bits than this, an exact test is cheaper than more precision.
const SHORT_SLOPE_BITS: u64 = 16;

/// Appends the higher site on each part of a range in which both take part. Where they are equal
/// all along, that is the first.
pub(super) fn append_higher(
    envelope: &mut Envelope,
    sites: [&Site; 2],
    quadrant: Quadrant,
    [from, to]: [&Slope; 2],
) -> Result<()> {
    if let Some(winner) = winner_by_construction(sites)? {
        envelope.push(Some(winner), to);
        return Ok(());
    }
    // The dearer the algebra, the longer it is put off.
    let halvings = 8 + sites[0].chart().degree() * sites[1].chart().degree();
    let mut duel = Duel { sites, quadrant, halvings, envelope };
    let (from, to) = (duel.stand(from)?, duel.stand(to)?);
    duel.settle(&from, &to)
}

/// A corner adds nothing to its twin, nor to an arc that it ends.
fn winner_by_construction(sites: [&Site; 2]) -> Result<Option<&Site>> {
    for (winner, loser) in [(sites[0], sites[1]), (sites[1], sites[0])] {
        let Site::Corner(corner) = loser else { continue };
        let nodes = match winner {
            Site::Corner(node) => std::slice::from_ref(node),
            Site::Arc(arc) => &arc.ends,
        };
        for node in nodes {
            if Touch::Node(node.clone()).is_at(&Touch::Node(corner.clone()))? {
                return Ok(Some(winner));
            }
        }
    }
    Ok(None)
}

struct Duel<'a> {
    sites: [&'a Site; 2],
    quadrant: Quadrant,
    /// How many more ranges may be halved.
    halvings: usize,
    envelope: &'a mut Envelope,
}

/// The two sites at one slope.
struct Stand {
    slope: Slope,
    touches: [Touch; 2],
    /// How many halvings led here.
    depth: u8,
}

impl Duel<'_> {
    fn stand(&self, slope: &Slope) -> Result<Stand> {
        let touches = [self.sites[0].touch(slope)?, self.sites[1].touch(slope)?];
        Ok(Stand { slope: slope.clone(), touches, depth: 0 })
    }

    fn settle(&mut self, from: &Stand, to: &Stand) -> Result<()> {
        // The ends of the ranges that are still to do, the nearest last.
        let mut middles: Vec<Stand> = Vec::new();
        let mut reached = None;
        loop {
            budget::spend(20_000)?;
            let (from, to) = (reached.as_ref().unwrap_or(from), middles.last().unwrap_or(to));
            if !self.settle_by_enclosures(from, to)? {
                if let Some(middle) = self.halve(from, to)? {
                    middles.push(middle);
                    continue;
                }
                self.settle_by_algebra(&from.slope, &to.slope)?;
            }
            reached = middles.pop();
            if reached.is_none() {
                return Ok(());
            }
        }
    }

    fn halve(&mut self, from: &Stand, to: &Stand) -> Result<Option<Stand>> {
        let depth = from.depth.max(to.depth) + 1;
        if self.halvings == 0 || depth > MAX_DEPTH {
            return Ok(None);
        }
        self.halvings -= 1;
        let middle = Stand { depth, ..self.stand(&from.slope.between(&to.slope)?)? };
        // Sites that seem to share a point and a tangent will not be parted by halving.
        let offset = middle.touches[0].offset_from(&middle.touches[1], FIRST_BITS)?;
        Ok(offset.iter().any(Ball::excludes_zero).then_some(middle))
    }

    /// Appends the winners of a range, or else gives false.
    fn settle_by_enclosures(&mut self, from: &Stand, to: &Stand) -> Result<bool> {
        if self.is_monotone(from, to)?
            && let (Some(first), Some(last)) = (self.lead(from)?, self.lead(to)?)
        {
            let winner = |lead: i8| self.sites[usize::from(lead < 0)];
            if first * last < 0 {
                let crossing = Slope::of_crossing(Crossing {
                    quadrant: self.quadrant,
                    sites: [winner(first).clone(), winner(last).clone()],
                    range: [from.slope.clone(), to.slope.clone()],
                })?;
                self.envelope.push(Some(winner(first)), &crossing);
            }
            self.envelope.push(Some(winner(if last == 0 { first } else { last })), &to.slope);
            return Ok(true);
        }
        for winner in 0..2 {
            for witness in [&from.touches[winner], &to.touches[winner]] {
                // The loser's height is below its chord, and the winner's is above its witness's.
                let is_above = |end: &Stand| {
                    let lead =
                        self.height_over(witness, &end.touches[1 - winner], &end.slope, FIRST_BITS);
                    lead.map(|lead| lead.sign() == Some(1))
                };
                if is_above(from)? && is_above(to)? {
                    self.envelope.push(Some(self.sites[winner]), &to.slope);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// True only if the difference of the heights is strictly monotone, or linear.
    fn is_monotone(&self, from: &Stand, to: &Stand) -> Result<bool> {
        if self.sites.iter().all(|site| site.as_arc().is_none()) {
            return Ok(true);
        }
        for slow in 0..2 {
            // Rises increase along an arc, so it is enough that their ranges do not overlap.
            let (greatest, least) = (&to.touches[slow], &from.touches[1 - slow]);
            let [x, y] = least.offset_from(greatest, FIRST_BITS)?;
            let [_, margin] = self.quadrant.line::<Ball>([&x, &y]);
            let are_nodes = greatest.as_node().and(least.as_node()).is_some();
            if margin.sign().is_some_and(|sign| sign >= 0) || are_nodes && least.is_at(greatest)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn height_over(&self, a: &Touch, b: &Touch, slope: &Slope, bits: u32) -> Result<Ball> {
        Ok(self.quadrant.height(a.offset_from(b, bits)?.each_ref(), &slope.ball(bits)?))
    }

    /// The sign of the first site's height less the second's, unless that needs a dual curve.
    fn lead(&self, stand: &Stand) -> Result<Option<i8>> {
        let [a, b] = &stand.touches;
        for bits in [FIRST_BITS, 2 * FIRST_BITS] {
            if let Some(sign) = self.height_over(a, b, &stand.slope, bits)?.sign() {
                return Ok(Some(sign));
            }
            if stand.slope.known_rational().is_some_and(|m| m.denom().bits() <= SHORT_SLOPE_BITS) {
                break;
            }
        }
        // Probably a tie. Its slope is often rational, even if it was not known to be.
        let slope = stand.slope.exact()?.to_rational()?;
        slope.map(|slope| Ok(a.compare_heights(b, self.quadrant, &slope)? as i8)).transpose()
    }

    /// Between two meetings, one sample tells the winner.
    fn settle_by_algebra(&mut self, from: &Slope, to: &Slope) -> Result<()> {
        let mut stops = vec![from.clone()];
        let range = from.rough().hull(to.rough());
        for meeting in dual::meetings(self.sites[0], self.sites[1], self.quadrant)?.iter() {
            if meeting.ball(8)?.to_interval().intersection(range).is_some() {
                let slope = Slope::of_algebraic(meeting.clone())?;
                if from.compare(&slope)?.is_lt() && slope.compare(to)?.is_lt() {
                    stops.push(slope);
                }
            }
        }
        stops.push(to.clone());
        for pair in stops.windows(2) {
            let sample = self.stand(&pair[0].between(&pair[1])?)?;
            match self.lead(&sample)? {
                // Heights are analytic, so if they are equal here they are so on the whole range.
                Some(0) => {
                    self.envelope.push(Some(self.sites[0]), to);
                    break;
                }
                lead => {
                    self.envelope.push(Some(self.sites[usize::from(lead == Some(-1))]), &pair[1])
                }
            }
        }
        Ok(())
    }
}
