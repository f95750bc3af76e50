//! Lists of subtrees that trade hops against reach.

use super::Mask;

/// A subtree that no other beats on both counts.
#[derive(Clone, Copy)]
pub struct Label {
    pub hops: u32,
    /// The reach that its farthest drop needs. It is rounded down, so a table is never too strict.
    pub depth: f32,
}

/// `depth + km`, made a little less so that rounding cannot make it more.
pub fn deeper(depth: f32, km: f64) -> f32 {
    const SHRINK: f64 = 1.0 - f32::EPSILON as f64;
    ((f64::from(depth) + km) * SHRINK) as f32
}

/// The fewest hops among `labels` that need no more than `reach`.
pub fn fewest_hops(labels: &[Label], reach: f64) -> Option<u32> {
    labels.iter().find(|label| f64::from(label.depth) <= reach).map(|label| label.hops)
}

/// A list of labels, fewest hops first, for each subset and each of some columns.
pub struct LabelLists {
    /// For each subset, where its lists begin in `ends`. Subsets with no labels share the first place.
    starts: Vec<u32>,
    /// For each subset, the fewest hops in any column; the largest number if there are no labels.
    pub fewest: Vec<u16>,
    ends: Vec<u32>,
    labels: Vec<Label>,
}

impl LabelLists {
    /// The lists of the empty subset, which are empty.
    pub fn new(columns: usize) -> Self {
        Self { starts: vec![0], fewest: vec![u16::MAX], ends: vec![0; columns + 1], labels: Vec::new() }
    }

    /// Adds the next subset, with a list for each column.
    pub fn push(&mut self, lists: &[Vec<Label>]) {
        let Some(fewest) = lists.iter().filter_map(|list| list.first()).map(|label| label.hops).min() else {
            return self.push_empty();
        };
        self.fewest.push(fewest as u16);
        self.starts.push(self.ends.len() as u32 - 1);
        for list in lists {
            self.labels.extend(list.iter().copied());
            self.ends.push(self.labels.len() as u32);
        }
    }

    pub fn push_empty(&mut self) {
        self.starts.push(0);
        self.fewest.push(u16::MAX);
    }

    pub fn get(&self, set: Mask, column: usize) -> &[Label] {
        let index = self.starts[set as usize] as usize + column;
        &self.labels[self.ends[index] as usize..self.ends[index + 1] as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.starts[..])
            + size_of_val(&self.fewest[..])
            + size_of_val(&self.ends[..])
            + size_of_val(&self.labels[..])
    }
}

/// Collects subtrees and keeps those that no other beats.
#[derive(Clone, Default)]
pub struct Front {
    depth_by_hops: Vec<f32>,
}

impl Front {
    pub fn add(&mut self, hops: u32, depth: f32) {
        if self.depth_by_hops.len() <= hops as usize {
            self.depth_by_hops.resize(hops as usize + 1, f32::INFINITY);
        }
        let least = &mut self.depth_by_hops[hops as usize];
        // `f32::min` looks out for NaN, which makes this inner loop slower.
        *least = if depth < *least { depth } else { *least };
    }

    /// Replaces `labels` by the collected subtrees that need no more than `reach` and `most_hops`.
    pub fn drain_into(&mut self, labels: &mut Vec<Label>, reach: f64, most_hops: u32) {
        labels.clear();
        for (hops, depth) in (0..=most_hops).zip(self.depth_by_hops.drain(..)) {
            if f64::from(depth) <= reach && labels.last().is_none_or(|last| depth < last.depth) {
                labels.push(Label { hops, depth });
            }
        }
    }
}
