//! Keeps nodes off one another.

use super::{Point, distance};
use std::collections::HashMap;

/// Successive turns by this angle fill a disc evenly, like the seeds of a sunflower.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// A square with sides of one gap.
#[derive(Default)]
struct Cell {
    taken: Vec<Point>,
    /// How far along the spiral earlier searches from this cell went, so that a crowd costs linear time.
    searched: u32,
}

/// Moves each point that is not pinned to a spot within `reach` of the origin and a `gap` from all others.
pub fn separate(points: &mut [Point], pins: &[Option<Point>], gap: f64, reach: Point) {
    // The cap leaves room on the sheet for the largest network, so every search ends.
    let gap = gap.min(reach[0].min(reach[1]) / 50.0);
    let cell_of = |point: Point| point.map(|value| (value / gap).floor() as i64);
    let mut cells: HashMap<[i64; 2], Cell> = HashMap::new();
    for &pin in pins.iter().flatten() {
        cells.entry(cell_of(pin)).or_default().taken.push(pin);
    }
    for (point, _) in points.iter_mut().zip(pins).filter(|(_, pin)| pin.is_none()) {
        let is_free = |spot: Point| {
            let [column, row] = cell_of(spot);
            let mut around = (0..9).filter_map(|index| cells.get(&[column + index % 3 - 1, row + index / 3 - 1]));
            (0..2).all(|axis| spot[axis].abs() <= reach[axis])
                && around.all(|cell| cell.taken.iter().all(|&other| distance(spot, other) >= gap))
        };
        let wanted = [0, 1].map(|axis| point[axis].max(-reach[axis]).min(reach[axis]));
        let mut step = cells.get(&cell_of(wanted)).map_or(0, |cell| cell.searched);
        *point = wanted;
        while !is_free(*point) {
            step += 1;
            let (sin, cos) = libm::sincos(f64::from(step) * GOLDEN_ANGLE);
            let radius = 0.4 * gap * f64::from(step).sqrt();
            *point = [wanted[0] + radius * cos, wanted[1] + radius * sin];
        }
        cells.entry(cell_of(wanted)).or_default().searched = step;
        cells.entry(cell_of(*point)).or_default().taken.push(*point);
    }
}
