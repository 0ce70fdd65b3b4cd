//! A bounding volume hierarchy: which of many boxes meet a given one.

use crate::budget;
use crate::error::Result;
use crate::number::Interval;

/// A range of x and one of y. They may be unbounded.
pub type PlaneBox = [Interval; 2];

pub fn boxes_meet(a: &PlaneBox, b: &PlaneBox) -> bool {
    (0..2).all(|axis| a[axis].low() <= b[axis].high() && b[axis].low() <= a[axis].high())
}

pub fn box_hull(a: PlaneBox, b: PlaneBox) -> PlaneBox {
    [a[0].hull(b[0]), a[1].hull(b[1])]
}

/// A balanced tree with no pointers: a range of the items is split at its middle.
pub struct BoxTree {
    items: Vec<(PlaneBox, usize)>,
    /// The hull of each range of two or more items, at the index where it is split.
    hulls: Vec<PlaneBox>,
}

impl BoxTree {
    pub fn new(boxes: Vec<PlaneBox>) -> Result<Self> {
        let mut tree = Self { hulls: boxes.clone(), items: boxes.into_iter().zip(0..).collect() };
        tree.split(0, tree.items.len())?;
        Ok(tree)
    }

    fn split(&mut self, start: usize, end: usize) -> Result<()> {
        let items = &mut self.items[start..end];
        let [(first, _), _, ..] = *items else { return Ok(()) };
        budget::spend(20 * items.len())?;
        let hull = items.iter().fold(first, |hull, item| box_hull(hull, item.0));
        let is_tall = hull[1].width().is_finite() && hull[1].width() > hull[0].width();
        let key = |item: &(PlaneBox, usize)| item.0[usize::from(is_tall)].low();
        items.select_nth_unstable_by(items.len() / 2, |a, b| key(a).total_cmp(&key(b)));
        let middle = (start + end) / 2;
        self.hulls[middle] = hull;
        self.split(start, middle)?;
        self.split(middle, end)
    }

    /// Visits the index of each box that meets `region`, roughly from the lowest. A visit may
    /// shrink the region.
    pub fn search(&self, mut region: PlaneBox, visit: &mut Visitor) -> Result<()> {
        self.search_in(0, self.items.len(), &mut region, visit)
    }

    fn search_in(
        &self,
        start: usize,
        end: usize,
        region: &mut PlaneBox,
        visit: &mut Visitor,
    ) -> Result<()> {
        let middle = (start + end) / 2;
        match &self.items[start..end] {
            [(bounds, index)] if boxes_meet(bounds, region) => {
                budget::spend(200)?;
                visit(*index, region)
            }
            [_, _, ..] if boxes_meet(&self.hulls[middle], region) => {
                self.search_in(start, middle, region, visit)?;
                self.search_in(middle, end, region, visit)
            }
            _ => Ok(()),
        }
    }
}

type Visitor<'a> = dyn FnMut(usize, &mut PlaneBox) -> Result<()> + 'a;
