//! A hierarchy unfolded as the tree of Definition 1: a row for each visit, and a column for each open branch.

use super::map::symbol;
use super::svg::{shortened, text_width};
use super::{Colour, Point, Svg, Target};
use crate::network::{Hierarchy, Scenario, words::thousands};
use crate::plan::{Budget, describe};

const WIDTH: f64 = 300.0;
const ROW: f64 = 21.0;

/// The column and the row of each visit. Side branches come first and step to the right; the last child stays below.
fn arrange(hierarchy: &Hierarchy) -> Vec<(usize, usize)> {
    let count = hierarchy.visits.len();
    let (mut children, mut sizes) = (vec![Vec::new(); count], vec![1; count]);
    for (index, visit) in hierarchy.visits.iter().enumerate().rev() {
        if let Some(parent) = visit.parent.filter(|&parent| parent < index) {
            children[parent].push(index);
            sizes[parent] += sizes[index];
        }
    }
    let (mut places, mut stack, mut row) = (vec![(0, 0); count], vec![(0, 0); count.min(1)], 0);
    while let Some((index, column)) = stack.pop() {
        places[index] = (column, row);
        row += 1;
        children[index].sort_by_key(|&child| std::cmp::Reverse(sizes[child]));
        stack.extend(children[index].iter().enumerate().map(|(rank, &child)| (child, column + usize::from(rank > 0))));
    }
    places
}

/// Hierarchy number `index` of a plan, with the trail to the destination `lit` highlighted.
pub fn picture(
    scenario: &Scenario,
    index: usize,
    hierarchy: &Hierarchy,
    budgets: &[Budget],
    lit: Option<&str>,
) -> String {
    let (colour, places) = (Colour::Series(index), arrange(hierarchy));
    let point = |visit: usize| Point(12.0 + 16.0 * places[visit].0 as f64, ROW * (places[visit].1 as f64 + 0.5));
    let edge = |visit: usize| {
        let (from, to) = (point(hierarchy.visits[visit].parent.filter(|&parent| parent < visit)?), point(visit));
        let bend = Point(from.0, to.1);
        Some(format!("M{from}L{}Q{bend} {to}", bend - Point(0.0, ROW * 0.6)))
    };
    let title = format!("{} as a tree", describe::layer(hierarchy));
    Svg::picture(Target::Page, (WIDTH, ROW * places.len() as f64), &title, |svg| {
        let own = || budgets.iter().filter(|budget| budget.hierarchy == index);
        if let Some(budget) = own().find(|budget| Some(budget.destination.as_str()) == lit) {
            let trail: String = hierarchy.trail(budget.visit).into_iter().filter_map(edge).collect();
            svg.path(&trail).hook("data-lit", &budget.destination).outline(Colour::Highlight, 13.0).end();
        }
        svg.path(&(0..places.len()).filter_map(edge).collect::<String>()).outline(colour, 2.6).end();
        for (position, visit) in hierarchy.visits.iter().enumerate() {
            let (at, role) = (point(position), scenario.node(&visit.node).map(|node| node.role).unwrap_or_default());
            let again = hierarchy.visits[..position].iter().any(|earlier| earlier.node == visit.node);
            let (name, strong) = (shortened(scenario.label(&visit.node), 18), visit.drop || position == 0);
            symbol(svg, at, role, visit.drop.then_some(colour), 0.72);
            let label =
                svg.label((at.0 + 14.0, at.1 + 4.5), 13.0, "start").set("font-weight", if strong { 700 } else { 400 });
            label.fill(if strong { Colour::Ink } else { Colour::Muted }).text(&name);
            if again {
                let after = at.0 + 20.0 + text_width(&name, 13.0) * if strong { 1.06 } else { 1.0 };
                svg.label((after, at.1 + 4.5), 11.0, "start")
                    .set("font-style", "italic")
                    .fill(Colour::Muted)
                    .text("again");
            }
            if let Some(budget) = own().find(|budget| budget.visit == position) {
                reach_bar(svg, at.1, budget, colour);
                svg.rect((0.0, at.1 - ROW / 2.0), (WIDTH, ROW))
                    .set("fill", "transparent")
                    .hook("data-destination", &visit.node)
                    .end();
            }
        }
    })
}

/// The share of the reach that the kilometres take, and then the splits.
fn reach_bar(svg: &mut Svg, y: f64, budget: &Budget, colour: Colour) {
    const LENGTH: f64 = 46.0;
    let (left, share) = (WIDTH - LENGTH - 2.0, |km: f64| LENGTH * (km / budget.reach_km).clamp(0.0, 1.0));
    svg.label((left - 6.0, y + 4.0), 11.5, "end").fill(Colour::Muted).text(&format!("{} km", thousands(budget.km)));
    for (km, colour) in
        [(budget.reach_km, Colour::Faint), (budget.km + budget.split_km, Colour::Ink), (budget.km, colour)]
    {
        svg.rect((left, y - 3.0), (share(km), 6.0)).fill(colour).end();
    }
}
