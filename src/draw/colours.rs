//! Colours for several plans that are seen side by side.

use super::Colour;
use crate::network::Hierarchy;
use std::collections::HashMap;

/// What two hierarchies have in common. A part that is left out is empty.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Likeness<'a> {
    layer: Option<(&'a str, u32)>,
    fibres: Vec<(&'a str, &'a str)>,
}

/// The closest first: the very same, the same route on other slots, and another route in the same layer.
fn likenesses(hierarchy: &Hierarchy) -> [Likeness<'_>; 3] {
    let layer = Some((hierarchy.modulation.as_str(), hierarchy.first_slot));
    let mut fibres: Vec<_> = hierarchy.fibres().collect();
    fibres.sort_unstable();
    [
        Likeness { layer, fibres: fibres.clone() },
        Likeness { layer: None, fibres },
        Likeness { layer, fibres: Vec::new() },
    ]
}

/// The series colour of each hierarchy of each plan.
///
/// The first plan is coloured as it is alone. A hierarchy of a later plan takes the colour of the earlier one
/// that is most like it, and otherwise a new one. Two of one plan share a colour only if they must.
pub fn shared_colours(plans: &[&[Hierarchy]]) -> Vec<Vec<usize>> {
    let mut known: HashMap<Likeness<'_>, usize> = HashMap::new();
    let mut next = 0;
    let mut all = Vec::new();
    for plan in plans {
        let likenesses: Vec<_> = plan.iter().map(likenesses).collect();
        let mut inherited = vec![None; plan.len()];
        let mut is_taken = [false; Colour::SERIES_COUNT];
        for closeness in 0..3 {
            for (colour, own) in inherited.iter_mut().zip(&likenesses) {
                if colour.is_none()
                    && let Some(&earlier) = known.get(&own[closeness])
                    && (closeness == 0 || !is_taken[earlier])
                {
                    *colour = Some(earlier);
                    is_taken[earlier] = true;
                }
            }
        }
        let mut colours = Vec::new();
        for (inherited, own) in inherited.into_iter().zip(likenesses) {
            let colour = inherited.unwrap_or_else(|| {
                let mut in_turn = (next..next + Colour::SERIES_COUNT).map(|colour| colour % Colour::SERIES_COUNT);
                let colour = in_turn.find(|&colour| !is_taken[colour]).unwrap_or(next % Colour::SERIES_COUNT);
                next = colour + 1;
                colour
            });
            is_taken[colour] = true;
            for likeness in own {
                known.entry(likeness).or_insert(colour);
            }
            colours.push(colour);
        }
        all.push(colours);
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Visit;

    fn route(to: &str, slot: u32) -> Hierarchy {
        Hierarchy::new("m", slot..=slot, vec![Visit::new("S", None), Visit::new(to, Some(0))])
    }

    #[test]
    fn a_route_keeps_its_colour_wherever_it_stands_in_a_plan() {
        let first = [route("A", 1), route("B", 2)];
        let swapped = [route("B", 2), route("A", 1)];
        let moved = [route("C", 1), route("A", 2), route("B", 3)];
        let rerouted = [route("D", 2), route("C", 1)];
        let colours = shared_colours(&[&first, &swapped, &moved, &rerouted]);
        assert_eq!(colours, [vec![0, 1], vec![1, 0], vec![2, 0, 1], vec![1, 2]]);
    }

    #[test]
    fn the_first_plan_is_coloured_as_it_is_alone() {
        let plan: Vec<_> = (1..=8).map(|slot| route("A", slot)).collect();
        assert_eq!(shared_colours(&[&plan]), [[0, 1, 2, 3, 4, 5, 0, 1]]);
    }
}
