//! The path of a patch's rulings in the plane of (s, t), for plotting.

use super::result::PatchArc;
use crate::parametric::typed_parameter;

/// One ruling. Either parameter may be infinite.
#[derive(Clone, Copy)]
pub struct Ruling {
    pub ends: [f64; 2],
    /// Whether each parameter increases along the track.
    pub increasing: [bool; 2],
}

#[derive(Default)]
pub struct Track {
    /// From the first to the last.
    pub rulings: Vec<Ruling>,
    /// For s and for t: the first value, those where it turns back, and the last.
    pub stations: [Vec<f64>; 2],
}

impl Track {
    pub fn reverse(&mut self) {
        self.rulings.reverse();
        self.rulings
            .iter_mut()
            .for_each(|ruling| ruling.increasing = ruling.increasing.map(|is| !is));
        self.stations.iter_mut().for_each(|stations| stations.reverse());
    }

    /// Goes straight on along a track that starts where this one ends, unless this one is empty.
    pub fn append(&mut self, next: Self) {
        let shared = usize::from(!self.rulings.is_empty());
        self.rulings.extend(&next.rulings[shared..]);
        for (own, stations) in self.stations.iter_mut().zip(next.stations) {
            own.pop();
            own.extend(&stations[shared..]);
        }
    }

    /// It must not be empty.
    pub fn into_arc(mut self, curves: Option<[usize; 2]>) -> PatchArc {
        let increasing = self.rulings[0].increasing;
        let [s, t] =
            self.stations.map(|all| all.iter().map(|&at| typed_parameter(None, at)).collect());
        self.rulings.retain(|ruling| ruling.ends.iter().all(|end| end.is_finite()));
        // A step against the way that a parameter moves is a passage through infinity.
        let wraps = |a: &Ruling, b: &Ruling, i: usize| {
            let is_back = a.ends[i] != b.ends[i] && (a.ends[i] < b.ends[i]) != a.increasing[i];
            is_back && a.increasing[i] == b.increasing[i]
        };
        let parts = self.rulings.chunk_by(|a, b| !wraps(a, b, 0) && !wraps(a, b, 1));
        let polylines = parts.map(|part| part.iter().map(|ruling| ruling.ends).collect()).collect();
        PatchArc { curves, s, t, increasing, polylines }
    }
}
