//! A hierarchy unfolded as the tree of Definition 1: a row for each visit, and a column for each open branch.

use super::map::symbol;
use super::svg::{shortened, text_width};
use super::{Colour, Point, Svg, Target};
use crate::network::{Hierarchy, Scenario, words::thousands};
use crate::plan::{Budget, describe};

const WIDTH: f64 = 300.0;
const ROW: f64 = 21.0;

/// Where each visit is drawn. Side branches come first and step to the right; the last child stays below.
fn arrange(hierarchy: &Hierarchy) -> Vec<Point> {
    let count = hierarchy.visits.len();
    if count == 0 {
        return Vec::new();
    }
    let mut children = vec![Vec::new(); count];
    let mut sizes = vec![1; count];
    for visit in (0..count).rev() {
        if let Some(parent) = parent_of(hierarchy, visit) {
            children[parent].push(visit);
            sizes[parent] += sizes[visit];
        }
    }

    let place = |column: usize, row: usize| Point::new(12.0 + 16.0 * column as f64, ROW * (row as f64 + 0.5));
    let mut points = vec![place(0, 0); count];
    let mut stack = vec![(0, 0)];
    let mut row = 0;
    while let Some((visit, column)) = stack.pop() {
        points[visit] = place(column, row);
        row += 1;
        children[visit].sort_by_key(|&child| std::cmp::Reverse(sizes[child]));
        for (rank, &child) in children[visit].iter().enumerate() {
            stack.push((child, if rank == 0 { column } else { column + 1 }));
        }
    }
    points
}

fn parent_of(hierarchy: &Hierarchy, visit: usize) -> Option<usize> {
    hierarchy.visits[visit].parent.filter(|&parent| parent < visit)
}

/// The outline of the edges that lead to `visits`.
fn edges(hierarchy: &Hierarchy, points: &[Point], visits: impl IntoIterator<Item = usize>) -> String {
    let mut outline = String::new();
    for visit in visits {
        let Some(parent) = parent_of(hierarchy, visit) else { continue };
        let from = points[parent];
        let to = points[visit];
        let bend = Point::new(from.x, to.y);
        outline += &format!("M{from}L{}Q{bend} {to}", bend.shifted(0.0, -ROW * 0.6));
    }
    outline
}

/// Hierarchy number `index` of a plan, with the trail to the destination `lit` highlighted.
pub fn picture(
    scenario: &Scenario,
    index: usize,
    hierarchy: &Hierarchy,
    budgets: &[Budget],
    lit: Option<&str>,
) -> String {
    let colour = Colour::Series(index);
    let points = arrange(hierarchy);
    let own_budgets = || budgets.iter().filter(|budget| budget.hierarchy == index);
    let title = format!("{} as a tree", describe::layer(hierarchy));
    Svg::picture(Target::Page, Point::new(WIDTH, ROW * points.len() as f64), &title, |svg| {
        if let Some(budget) = own_budgets().find(|budget| Some(budget.destination.as_str()) == lit) {
            let trail = edges(hierarchy, &points, hierarchy.trail(budget.visit));
            svg.path(&trail).hook("data-lit", &budget.destination).outline(Colour::Highlight, 13.0).end();
        }
        svg.path(&edges(hierarchy, &points, 0..points.len())).outline(colour, 2.6).end();
        for (position, (visit, &at)) in hierarchy.visits.iter().zip(&points).enumerate() {
            let role = scenario.node(&visit.node).map(|node| node.role).unwrap_or_default();
            symbol(svg, at, role, visit.drop.then_some(colour), 0.72);
            draw_name(svg, at, scenario, hierarchy, position);
            if let Some(budget) = own_budgets().find(|budget| budget.visit == position) {
                reach_bar(svg, at.y, budget, colour);
                let whole_row = svg.rect(Point::new(0.0, at.y - ROW / 2.0), Point::new(WIDTH, ROW));
                whole_row.set("fill", "transparent").hook("data-destination", &visit.node).end();
            }
        }
    })
}

fn draw_name(svg: &mut Svg, at: Point, scenario: &Scenario, hierarchy: &Hierarchy, position: usize) {
    let visit = &hierarchy.visits[position];
    let name = shortened(scenario.label(&visit.node), 18);
    let strong = visit.drop || position == 0;
    let colour = if strong { Colour::Ink } else { Colour::Muted };
    svg.label(at.shifted(14.0, 4.5), 13.0, "start").weight(strong).fill(colour).text(&name);

    let is_return = hierarchy.visits[..position].iter().any(|earlier| earlier.node == visit.node);
    if is_return {
        let name_width = text_width(&name, 13.0) * if strong { 1.06 } else { 1.0 };
        let after = Point::new(at.x + 20.0 + name_width, at.y + 4.5);
        svg.label(after, 11.0, "start").set("font-style", "italic").fill(Colour::Muted).text("again");
    }
}

/// The share of the reach that the kilometres take, and then the splits.
fn reach_bar(svg: &mut Svg, y: f64, budget: &Budget, colour: Colour) {
    const LENGTH: f64 = 46.0;
    let left = WIDTH - LENGTH - 2.0;
    let distance = format!("{} km", thousands(budget.km));
    svg.label(Point::new(left - 6.0, y + 4.0), 11.5, "end").fill(Colour::Muted).text(&distance);
    let mut bar = |km: f64, colour| {
        let length = LENGTH * (km / budget.reach_km).clamp(0.0, 1.0);
        svg.rect(Point::new(left, y - 3.0), Point::new(length, 6.0)).fill(colour).end();
    };
    bar(budget.reach_km, Colour::Faint);
    bar(budget.km + budget.split_km, Colour::Ink);
    bar(budget.km, colour);
}
