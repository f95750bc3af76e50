//! The grid of fibres by slots. Only the part in view is drawn, so its size does not matter.

use super::svg::shortened;
use super::{Colour, Point, Svg};
use crate::network::{Direction, Hierarchy, Scenario};
use std::collections::{HashMap, HashSet};

pub const ROW: f64 = 17.0;
pub const HEADER: f64 = 18.0;

/// A link's position and one of its directions.
pub type Fibre = (usize, Direction);

/// A row and a slot.
pub type Cell = (usize, u32);

/// Every fibre: those that `hierarchies` use first, in the order of their steps.
pub fn row_order(scenario: &Scenario, hierarchies: &[Hierarchy]) -> Vec<Fibre> {
    let (indices, mut seen) = (scenario.fibre_indices(), HashSet::new());
    let used = hierarchies.iter().flat_map(Hierarchy::fibres).filter_map(|ends| indices.get(&ends).copied());
    let all = (0..scenario.links.len()).flat_map(|link| Direction::BOTH.map(|way| (link, way)));
    used.chain(all).filter(|&fibre| seen.insert(fibre)).collect()
}

/// Where things are in a scrolled view of the grid.
#[derive(Clone, Copy, PartialEq)]
pub struct Frame {
    pub size: Point,
    pub scroll: Point,
    pub slots: u32,
    pub rows: usize,
}

impl Frame {
    /// The width of the column of names.
    pub fn names(&self) -> f64 {
        (self.size.0 * 0.4).min(190.0)
    }

    pub fn cell_width(&self) -> f64 {
        ((self.size.0 - self.names() - 8.0) / f64::from(self.slots)).clamp(7.0, 44.0)
    }

    pub fn content_size(&self) -> Point {
        Point(self.names() + self.cell_width() * f64::from(self.slots), HEADER + ROW * self.rows as f64)
    }

    /// The top left corner of a cell.
    pub fn corner(&self, (row, slot): Cell) -> Point {
        Point(self.names() + self.cell_width() * (f64::from(slot) - 1.0), HEADER + ROW * row as f64) - self.scroll
    }

    pub fn nearest_cell(&self, at: Point) -> Cell {
        let Point(x, y) = at - self.corner((0, 1));
        (
            ((y / ROW) as usize).min(self.rows.saturating_sub(1)),
            ((x / self.cell_width()) as u32).saturating_add(1).min(self.slots),
        )
    }

    pub fn cell_at(&self, at: Point) -> Option<Cell> {
        let end = self.content_size() - self.scroll;
        (at.0 >= self.names() && at.1 >= HEADER && at.0 < end.0 && at.1 < end.1).then(|| self.nearest_cell(at))
    }

    fn block(&self, row: usize, first: u32, last: u32) -> String {
        let (low, high) = (self.corner((row, first)), self.corner((row + 1, last + 1)));
        format!("M{low}L{}L{high}L{}Z", Point(high.0, low.1), Point(low.0, high.1))
    }
}

pub struct Grid<'a> {
    pub scenario: &'a Scenario,
    pub frame: Frame,
    pub order: &'a [Fibre],
    pub hierarchies: &'a [Hierarchy],
    /// The position of the request whose own allocation is not drawn as held.
    pub request: usize,
    pub lit: Option<&'a str>,
    /// Off where the routes may belong to an earlier state.
    pub marks_clashes: bool,
    /// Two opposite corners of the cells that are being painted.
    pub brush: Option<(Cell, Cell)>,
}

impl Grid<'_> {
    pub fn draw(&self, svg: &mut Svg) {
        let frame = self.frame;
        let ((top, left), (bottom, right)) =
            (frame.nearest_cell(Point(frame.names(), HEADER)), frame.nearest_cell(frame.size));
        let links = &self.scenario.links;
        let in_view =
            self.order.iter().enumerate().take(bottom + 1).skip(top).filter(|(_, fibre)| fibre.0 < links.len());
        let rows: HashMap<(&str, &str), usize> =
            in_view.clone().map(|(row, &(link, way))| (links[link].ends(way), row)).collect();
        let blocks = |hierarchy: &Hierarchy| -> String {
            hierarchy
                .fibres()
                .filter_map(|ends| rows.get(&ends))
                .map(|&row| frame.block(row, hierarchy.first_slot, hierarchy.last_slot))
                .collect()
        };

        svg.path(&in_view.clone().map(|(row, _)| frame.block(row, left, right)).collect::<String>())
            .fill(Colour::Sea)
            .end();
        let runs = in_view
            .clone()
            .flat_map(|(row, &(link, way))| links[link].busy(way).runs().into_iter().map(move |run| (row, run)));
        let busy = runs
            .filter(|&(_, (first, last))| first <= right && last >= left)
            .map(|(row, (first, last))| frame.block(row, first, last));
        svg.path(&busy.collect::<String>()).hook("data-busy", "").fill(Colour::Line).end();
        let others = self.scenario.requests.iter().enumerate().filter(|&(index, _)| index != self.request);
        let held = others.filter_map(|(_, request)| request.allocation.as_ref()).flat_map(|held| &held.hierarchies);
        svg.path(&held.map(blocks).collect::<String>())
            .hook("data-held", "")
            .fill(Colour::Ink)
            .at("opacity", 0.8)
            .end();
        for (index, hierarchy) in self.hierarchies.iter().enumerate() {
            svg.path(&blocks(hierarchy)).hook("data-hierarchy", index).fill(Colour::Series(index)).end();
        }
        // A student's routes may run over busy slots.
        let mut clashes = String::new();
        for hierarchy in self.hierarchies {
            for &row in hierarchy.fibres().filter_map(|ends| rows.get(&ends)) {
                let busy = links[self.order[row].0].busy(self.order[row].1);
                let slots = hierarchy.first_slot..=hierarchy.last_slot.min(right);
                clashes.extend(slots.filter(|&slot| busy.contains(slot)).map(|slot| frame.block(row, slot, slot)));
            }
        }
        if self.marks_clashes && !clashes.is_empty() {
            svg.path(&clashes).hook("data-clash", "").fill(Colour::Alert).end();
        }
        let across = (top..=bottom + 1).map(|row| (frame.corner((row, left)), frame.corner((row, right + 1))));
        let down = (left..=right + 1).map(|slot| (frame.corner((top, slot)), frame.corner((bottom + 1, slot))));
        svg.path(&across.chain(down).map(|(from, to)| format!("M{from}L{to}")).collect::<String>())
            .outline(Colour::Paper, 1.2)
            .end();
        if let Some((from, to)) = self.brush {
            let (low, high) = (
                frame.corner((from.0.min(to.0), from.1.min(to.1))),
                frame.corner((from.0.max(to.0) + 1, from.1.max(to.1) + 1)),
            );
            svg.rect(low.pair(), (high - low).pair())
                .fill(Colour::Ink)
                .at("fill-opacity", 0.25)
                .stroke(Colour::Ink, 1.5)
                .end();
        }

        svg.rect((0.0, 0.0), (frame.names(), frame.size.1)).fill(Colour::Paper).end();
        let lit = self.lit_fibres();
        for (row, &(link, way)) in in_view {
            let ((from, to), y) = (links[link].ends(way), frame.corner((row, 1)).1);
            if lit.contains(&(from, to)) {
                svg.rect((0.0, y), (frame.names() - 2.0, ROW))
                    .hook("data-lit", to)
                    .fill(Colour::Highlight)
                    .at("opacity", 0.6)
                    .end();
            }
            let name = |id| shortened(self.scenario.label(id), (frame.names() / 13.5) as usize + 1);
            svg.label((frame.names() - 6.0, y + 12.5), 11.0, "end").fill(Colour::Ink).text(&format!(
                "{} → {}",
                name(from),
                name(to)
            ));
        }
        self.draw_header(svg, left, right);
    }

    fn lit_fibres(&self) -> Vec<(&str, &str)> {
        let mut fibres = Vec::new();
        for hierarchy in self.hierarchies {
            let name = |visit: usize| hierarchy.visits[visit].node.as_str();
            if let Some(drop) =
                hierarchy.visits.iter().position(|visit| visit.drop && Some(visit.node.as_str()) == self.lit)
            {
                fibres.extend(hierarchy.trail(drop).windows(2).map(|step| (name(step[0]), name(step[1]))));
            }
        }
        fibres
    }

    fn draw_header(&self, svg: &mut Svg, left: u32, right: u32) {
        let (frame, width) = (self.frame, self.frame.cell_width());
        let highest = self.hierarchies.iter().map(|hierarchy| hierarchy.last_slot).max();
        let every = if width >= 15.0 && frame.slots < 100 {
            1
        } else if frame.slots < 1000 {
            5
        } else {
            10
        };
        svg.rect((0.0, 0.0), (frame.size.0, HEADER)).fill(Colour::Paper).end();
        svg.label((frame.names() - 6.0, 12.5), 11.0, "end").fill(Colour::Muted).text("Fibre \\ slot");
        for slot in (left..=right).filter(|&slot| slot % every == 0 && frame.corner((0, slot)).0 >= frame.names() - 1.0)
        {
            let (colour, weight) = if Some(slot) == highest { (Colour::Ink, 700) } else { (Colour::Muted, 400) };
            svg.label((frame.corner((0, slot)).0 + width / 2.0, 12.5), 10.5, "middle")
                .fill(colour)
                .set("font-weight", weight)
                .text(&slot.to_string());
        }
        if let Some(x) = highest.map(|slot| frame.corner((0, slot + 1)).0).filter(|&x| x > frame.names()) {
            let end = (frame.content_size().1 - frame.scroll.1).min(frame.size.1);
            svg.line((x, 3.0), (x, end)).outline(Colour::Ink, 1.2).set("stroke-dasharray", "3 3").end();
        }
    }
}
