//! One layer in words and as a picture.

use super::selection::{LayerId, LayerSelection};
use crate::draw::layer::{self, Overlay};
use crate::network::words;
use crate::solver::inspect::{ArcFate, Inspector, LayerFate};
use leptos::prelude::*;

#[derive(Clone, PartialEq)]
pub struct LayerDescription {
    pub name: String,
    /// Whether it is kept, or why it is pruned.
    pub fate: String,
    /// SVG text.
    pub picture: String,
}

impl LayerDescription {
    pub fn of_selected(selection: LayerSelection) -> Option<Self> {
        let scenario = selection.document.seen_by_request.get();
        let id = selection.shown.get()?;
        let request = scenario.requests.first()?;
        let modulation = scenario.modulations.get(id.modulation)?;
        let sender = selection.sender.get();
        let inspector = Inspector::new(&scenario, request, selection.solving.model.get(), sender.as_deref());
        let detail = inspector.layer(id.modulation, id.first_slot)?;

        let mut routes = selection.solving.hierarchies();
        routes.retain(|route| LayerId::of(route, &scenario) == Some(id));
        if let Some(sender) = &sender {
            routes.retain(|route| route.visits[0].node == *sender);
        }

        let program = selection.lit.get();
        let position = selection.lit_layer();
        let (overlay, usage) = match (&program, position) {
            (Some(program), Some(position)) => {
                let lit = &program.layers.get(position)?.lit;
                (Overlay::Solution(lit), format!(" It is layer {} of the program.", position + 1))
            }
            (Some(_), None) => (Overlay::Routes(&[]), " It is not in the program.".to_owned()),
            (None, _) if routes.is_empty() => (Overlay::Routes(&[]), String::new()),
            (None, _) => (Overlay::Routes(&routes), " The plan uses it.".to_owned()),
        };

        let fate = match detail.fate {
            LayerFate::Kept(reached) => {
                let kept = detail.arcs.iter().filter(|&&fate| fate == ArcFate::Kept).count();
                let arcs = words::count(detail.arcs.len(), "arc");
                let destinations = words::count(request.destinations.len(), "destination");
                format!("Kept, with {kept} of {arcs}. It reaches {reached} of {destinations}.{usage}")
            }
            LayerFate::NoPath => "Pruned: the fibres on which this block is free lead to no destination.".to_owned(),
            LayerFate::OutOfReach => {
                let reach = words::thousands(modulation.reach_km);
                format!("Pruned: every path to a destination is longer than the reach of {reach} km.")
            }
        };
        let last_slot = id.first_slot + scenario.spectrum.width(request.gbps, modulation) - 1;
        let name = format!("{} on {}.", modulation.name, words::slots(id.first_slot, last_slot));
        let positions = selection.document.present.get().positions;
        let picture = layer::picture(&scenario, &positions, &request.destinations, &detail, overlay);
        Some(Self { name, fate, picture })
    }
}
