//! What a click, a tap or the Enter key does on the map.

use super::Edit;
use crate::draw::map::Part;
use crate::network::{Position, Role, Scenario};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tool {
    #[default]
    Destination,
    DataCentre,
    Splitter,
    Select,
    Node,
    Link,
    Erase,
}

/// The edit to make, and what is selected afterwards.
#[derive(Debug, Default, PartialEq)]
pub struct Action {
    pub edit: Option<Edit>,
    pub selection: Option<Part>,
}

impl Tool {
    pub const ROLES: [Self; 3] = [Self::Destination, Self::DataCentre, Self::Splitter];
    pub const DRAWING: [Self; 4] = [Self::Select, Self::Node, Self::Link, Self::Erase];

    pub fn name(self) -> &'static str {
        match self {
            Self::Destination => "Destination",
            Self::DataCentre => "Data centre",
            Self::Splitter => "Splitter",
            Self::Select => "Move",
            Self::Node => "Node",
            Self::Link => "Link",
            Self::Erase => "Erase",
        }
    }

    /// What to do with it.
    pub fn hint(self) -> &'static str {
        match self {
            Self::Destination => "Click nodes to add or remove destinations.",
            Self::DataCentre => "Click a node to make it a data centre, or a switch again.",
            Self::Splitter => "Click a node to give it a splitter, or to take that away.",
            Self::Select => "Drag a node to move it. Click a node or link to rename or change it.",
            Self::Node => "Click an empty spot to add a node.",
            Self::Link => "Drag from one node to another, or click one and then the other.",
            Self::Erase => "Click a node or link to delete it.",
        }
    }

    /// The result of using the tool at `position`, where `hit` lies.
    pub fn act(
        self,
        scenario: &Scenario,
        request: usize,
        selected: Option<&Part>,
        hit: Option<Part>,
        position: Position,
    ) -> Action {
        let edit = |edit| Action { edit: Some(edit), selection: None };
        let toggle = |id: String, role| {
            let has_it = scenario.node(&id).is_some_and(|node| node.role == role);
            edit(Edit::SetRole { id, role: if has_it { Role::Mi } else { role } })
        };
        let names_sources = scenario.requests.get(request).is_some_and(|request| !request.sources.is_empty());
        match (self, hit, selected) {
            (Self::Destination, Some(Part::Node(id)), _) => edit(Edit::ToggleDestination { request, id }),
            (Self::DataCentre, Some(Part::Node(id)), _) if names_sources => edit(Edit::ToggleSource { request, id }),
            (Self::DataCentre, Some(Part::Node(id)), _) => toggle(id, Role::Dc),
            (Self::Splitter, Some(Part::Node(id)), _) => toggle(id, Role::Mc),
            (Self::Node, None | Some(Part::Link(..)), _) => edit(Edit::AddNode(position)),
            (Self::Link, Some(Part::Node(b)), Some(Part::Node(a))) if *a == b => Action::default(),
            (Self::Link, Some(Part::Node(b)), Some(Part::Node(a))) => edit(Edit::AddLink { a: a.clone(), b }),
            (Self::Erase, Some(part), _) => edit(Edit::delete(part)),
            (Self::Select | Self::Node | Self::Link, selection, _) => Action { edit: None, selection },
            _ => Action::default(),
        }
    }
}

impl Edit {
    pub fn delete(part: Part) -> Self {
        match part {
            Part::Node(id) => Self::DeleteNode(id),
            Part::Link(a, b) => Self::DeleteLink { a, b },
        }
    }
}
