//! The auxiliary graph and the ILP laid open, for study.

use super::ilp::{Family, Form, whole_program};
use super::index::NodeIx;
use super::instance::{Along, Format, Instance};
use super::layers::Layers;
use crate::network::{Model, Request, Scenario};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What the reductions of section 5.1 make of a layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LayerFate {
    /// It reaches this many destinations.
    Kept(usize),
    /// Pruned: its free fibres lead to no destination.
    NoPath,
    /// Pruned: every path to a destination is too long.
    OutOfReach,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArcFate {
    Kept,
    Busy,
    IntoSender,
    /// Free, but light from a sender does not get there within reach.
    Unreached,
}

/// The layers of one modulation, by first slot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LayerRow {
    pub modulation: usize,
    pub width: u32,
    pub fates: Vec<LayerFate>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LayerDetail {
    pub fate: LayerFate,
    /// Link `i` has the arcs `2i` and `2i + 1`.
    pub arcs: Vec<ArcFate>,
    /// By node.
    pub reached: Vec<bool>,
    pub senders: Vec<usize>,
}

/// The size of the whole ILP in one form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProgramSize {
    pub variables: usize,
    pub rows: BTreeMap<Family, usize>,
}

/// Looks at the layers of one request.
pub struct Inspector {
    instance: Instance,
    senders: Vec<NodeIx>,
}

impl Inspector {
    /// Under SSM, `sender` is the id of the data centre whose layers to show.
    pub fn new(scenario: &Scenario, request: &Request, model: Model, sender: Option<&str>) -> Self {
        let instance = Instance::new(scenario, request, model);
        let chosen = sender
            .filter(|_| model.single_server())
            .and_then(|id| scenario.nodes.iter().position(|node| node.id == id));
        let senders = chosen.map_or_else(|| instance.data_centres.clone(), |node| vec![node.into()]);
        Self { instance, senders }
    }

    pub fn rows(&self) -> Vec<LayerRow> {
        let row = |format: &Format| {
            let fates = (1..=self.instance.slots + 1 - format.width).map(|first| self.look(*format, first).fate);
            LayerRow { modulation: format.modulation, width: format.width, fates: fates.collect() }
        };
        self.instance.formats.iter().map(row).collect()
    }

    /// `None` if there is no such layer.
    pub fn layer(&self, modulation: usize, first: u32) -> Option<LayerDetail> {
        let format = self.instance.formats.iter().find(|format| format.modulation == modulation)?;
        (1..=self.instance.slots + 1 - format.width).contains(&first).then(|| self.look(*format, first))
    }

    fn look(&self, format: Format, first: u32) -> LayerDetail {
        let (instance, last) = (&self.instance, first + format.width - 1);
        let layers = Layers::new(instance, self.senders.clone());
        let (free, open, view) =
            (instance.free_arcs(first, last), layers.open_arcs(first, last), layers.cut_to_reach(format, first));
        let connected = || {
            let unlimited =
                instance.distances(&self.senders, Along::Forward, f64::MAX, |arc| open.contains(arc.index()));
            instance.destinations.iter().any(|&node| unlimited[node].is_finite())
        };
        let fate = match instance.destinations.iter().filter(|&&node| view.near[node].is_finite()).count() {
            0 if connected() => LayerFate::OutOfReach,
            0 => LayerFate::NoPath,
            count => LayerFate::Kept(count),
        };
        let arc_fate = |arc| match (free.contains(arc), open.contains(arc), view.arcs.contains(arc)) {
            (false, ..) => ArcFate::Busy,
            (_, false, _) => ArcFate::IntoSender,
            (.., false) => ArcFate::Unreached,
            _ => ArcFate::Kept,
        };
        LayerDetail {
            fate,
            arcs: (0..instance.arcs.len()).map(arc_fate).collect(),
            reached: view.near.iter().map(|km| km.is_finite()).collect(),
            senders: self.senders.iter().map(|node| node.index()).collect(),
        }
    }
}

/// `None` if the program is too large to build.
pub fn program_size(scenario: &Scenario, request: &Request, model: Model, form: Form) -> Option<ProgramSize> {
    let program = whole_program(scenario, request, model, form).ok()?.program;
    let mut rows = BTreeMap::new();
    program.rows.iter().for_each(|row| *rows.entry(row.family).or_default() += 1);
    Some(ProgramSize { variables: program.variables.len(), rows })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::tests::star;

    #[test]
    fn layers_and_arcs_are_pruned_for_their_own_reasons() {
        let mut scenario = star(3);
        scenario.modulations.push(crate::network::Modulation::new("short", 8.0, 200.0));
        scenario.links[0].busy_ab = [1].into_iter().collect();
        scenario.links[1].busy_ba = [2].into_iter().collect();
        let inspector = Inspector::new(&scenario, &scenario.requests[0], Model::MsmLh, None);
        let fates: Vec<_> = inspector.rows().into_iter().map(|row| row.fates).collect();
        use LayerFate::{Kept, NoPath, OutOfReach};
        assert_eq!(fates, [[NoPath, Kept(2), Kept(3)], [NoPath, OutOfReach, OutOfReach]]);
        assert_eq!(
            inspector.layer(0, 2).unwrap().arcs[..4],
            [ArcFate::Kept, ArcFate::IntoSender, ArcFate::Unreached, ArcFate::Busy]
        );
        assert_eq!(inspector.layer(0, 4), None);
    }
}
