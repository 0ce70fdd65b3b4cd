//! Disjoint sets.

/// A partition of `0..count`. The least member of each set stands for it.
#[derive(Clone, Debug)]
pub struct UnionFind {
    parents: Vec<usize>,
}

impl UnionFind {
    /// Every member in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// The least member of the set that holds `member`.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Merges two sets. Returns false if they were one already.
    pub fn union(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b);
        a != b
    }

    /// The number of sets.
    pub fn count(&self) -> usize {
        self.parents.iter().enumerate().filter(|&(member, &parent)| member == parent).count()
    }

    /// For each member, the number of its set: `0..self.count()`, in order of first appearance.
    pub fn labels(&self) -> Vec<usize> {
        let mut labels = Vec::with_capacity(self.parents.len());
        let mut sets = 0;
        for (member, &parent) in self.parents.iter().enumerate() {
            // A parent never comes after its child, so it has its label already.
            labels.push(if parent == member { sets } else { labels[parent] });
            sets += usize::from(parent == member);
        }
        labels
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_are_numbered_in_order() {
        let mut sets = UnionFind::new(6);
        assert!(sets.union(5, 3) && sets.union(3, 1) && sets.union(4, 2) && !sets.union(1, 5));
        assert_eq!((sets.count(), sets.labels()), (3, vec![0, 1, 2, 1, 2, 1]));
    }
}
