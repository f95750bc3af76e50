//! Who holds each cell of the spectrum, and what it costs to take it.

use super::batch::{Batch, Cells};
use crate::solver::instance::{ArcIx, Layer, TiVec};

const FREE: u32 = u32::MAX;
/// By traffic that is no part of the batch.
const BUSY: u32 = u32::MAX - 1;

// Tolls are in slot-links. They were tuned on backbones with 30 to 900 requests, and none is delicate.
const FOR_A_HELD_CELL: f32 = 20.0;
/// What each change of hands adds to the toll of a cell while it is held, and while it is free.
const FOR_A_CONTEST: f32 = 3.0;
const FOR_A_CONTEST_ONCE_FREE: f32 = 0.3;
/// And what it adds to the cells of the same arc, all together. This steers requests round crowded fibres.
const FOR_A_CONTEST_ON_THE_ARC: f32 = 18.0;
const LEFT_AFTER_FADING: f32 = 0.9;

pub struct Tolls {
    pub cells: Cells,
    /// For each cell, the position of its request, or [`FREE`] or [`BUSY`].
    owners: Vec<u32>,
    /// How often each cell has changed hands lately.
    contests: Vec<f32>,
    /// The same for all cells of an arc together.
    arc_contests: TiVec<ArcIx, f32>,
}

impl Tolls {
    pub fn new(batch: &Batch<'_>, top: u32) -> Self {
        let cells = Cells::new(batch.scenario, top);
        let network = batch.instance(0);
        let mut owners = vec![FREE; cells.count()];
        for (arc, busy) in network.busy.iter_enumerated() {
            for slot in busy.iter().take_while(|&slot| slot <= top) {
                owners[cells.block(arc, slot, slot)].fill(BUSY);
            }
        }
        Self { cells, owners, contests: vec![0.0; cells.count()], arc_contests: network.per_arc(0.0) }
    }

    /// For the block of `layer` on `arc`.
    pub fn toll(&self, arc: ArcIx, layer: &Layer) -> f64 {
        let mut sum = 0.0;
        let of_arc = FOR_A_CONTEST_ON_THE_ARC * self.arc_contests[arc] / self.cells.top as f32;
        for cell in self.cells.block(arc, layer.first, layer.last) {
            sum += of_arc
                + match self.owners[cell] {
                    BUSY => f32::INFINITY,
                    FREE => FOR_A_CONTEST_ONCE_FREE * self.contests[cell],
                    _ => FOR_A_HELD_CELL + FOR_A_CONTEST * self.contests[cell],
                };
        }
        sum.into()
    }

    pub fn is_free(&self, arc: ArcIx, layer: &Layer) -> bool {
        self.owners[self.cells.block(arc, layer.first, layer.last)].iter().all(|&owner| owner == FREE)
    }

    /// Gives `cell` to `request`, and returns the request that had it.
    pub fn take(&mut self, cell: usize, request: usize) -> Option<usize> {
        let owner = std::mem::replace(&mut self.owners[cell], request as u32);
        if owner == FREE {
            return None;
        }
        self.contests[cell] += 1.0;
        self.arc_contests[self.cells.arc(cell)] += 1.0;
        Some(owner as usize)
    }

    /// Frees those of `cells` that `request` still holds.
    pub fn release(&mut self, cells: &[usize], request: usize) {
        for &cell in cells {
            if self.owners[cell] == request as u32 {
                self.owners[cell] = FREE;
            }
        }
    }

    pub fn fade(&mut self) {
        for contests in self.contests.iter_mut().chain(&mut self.arc_contests) {
            *contests *= LEFT_AFTER_FADING;
        }
    }
}
