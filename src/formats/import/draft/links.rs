//! The links of a draft: one for each pair of nodes, each with a length.

use super::{Draft, Event, nodes::over_limit, report::Report};
use crate::formats::import::vocabulary::{DOUBTFUL, Property};
use crate::formats::import::{facts::Fact, facts::Facts, numbers, numbers::StatedLength, syntax::Place};
use crate::network::words::{self, quoted, thousands};
use crate::network::{InputError, KmSource, Link, Node, geo, layout::median, limits};
use std::collections::HashMap;

/// The stand-in length where no link of the network has a known one.
const ASSUMED_KM: f64 = 100.0;
/// Half way round the Earth.
const PLAUSIBLE_KM: f64 = 20_000.0;

#[derive(Clone, Copy)]
struct Length {
    km: f64,
    source: KmSource,
    /// The file does not say that this number is a length.
    doubtful: bool,
}

/// All the records of one pair of nodes.
struct Bundle {
    ends: [usize; 2],
    /// How many records run in the direction of `ends`.
    forth: usize,
    /// How many run against it.
    back: usize,
    shortest: Option<Length>,
    longest_km: f64,
}

#[derive(Default)]
pub struct Links {
    bundles: Vec<Bundle>,
    by_ends: HashMap<[usize; 2], usize>,
}

impl Draft {
    pub fn add_link(&mut self, place: Place, facts: &Facts<'_>) -> Result<(), InputError> {
        let (a, b) = match (facts.get(Property::Source), facts.get(Property::Target)) {
            (Some(a), Some(b)) => (a, b),
            (Some(a), None) => return Err(place.error(format!("the link from {} has no target", quoted(a)))),
            (None, Some(b)) => return Err(place.error(format!("the link to {} has no source", quoted(b)))),
            (None, None) => return Err(place.error("this link has no source and no target")),
        };
        let fault = |message| place.error(format!("link from {} to {}: {message}", quoted(a), quoted(b)));
        let ends = [self.find(a).map_err(fault)?, self.find(b).map_err(fault)?];
        if ends[0] == ends[1] {
            self.report.add(Event::SelfLoop, || format!("at {}", quoted(self.nodes.list[ends[0]].label())));
            return Ok(());
        }
        let length = self.length(facts).map_err(fault)?;
        self.links.merge(ends, length);
        if self.links.bundles.len() > limits::LINKS {
            return Err(over_limit(place, "links", limits::LINKS));
        }
        Ok(())
    }

    /// The length that `facts` state, in kilometres.
    pub fn km(&mut self, facts: &Facts<'_>) -> Result<Option<f64>, String> {
        Ok(self.length(facts)?.map(|length| length.km))
    }

    fn length(&mut self, facts: &Facts<'_>) -> Result<Option<Length>, String> {
        let Some(Fact { meaning, text }) = facts.fact(Property::Length) else { return Ok(None) };
        if numbers::is_blank(text) {
            return Ok(None);
        }
        // The key's unit comes first, then the link's, then the file's.
        let unit = match (meaning.unit, facts.get(Property::Unit)) {
            (Some(unit), _) => Some(unit),
            (None, Some(name)) => Some(numbers::unit(name)?),
            (None, None) => self.unit,
        };
        let StatedLength { km, converted } = self.notation.length(text, unit.unwrap_or(1.0))?;
        if converted {
            self.report.add(Event::Converted, || format!("{} is {km} km", quoted(text)));
        }
        let code = facts.get(Property::KmSource).unwrap_or_default();
        let named = KmSource::ALL.into_iter().find(|source| source.code().eq_ignore_ascii_case(code));
        let source = named.unwrap_or_default();
        let doubtful = meaning.rank >= DOUBTFUL && unit.is_none() && !text.ends_with(char::is_alphabetic);
        Ok(Some(Length { km, source, doubtful }))
    }
}

impl Links {
    fn merge(&mut self, ends @ [a, b]: [usize; 2], length: Option<Length>) {
        let index = *self.by_ends.entry([a.min(b), a.max(b)]).or_insert(self.bundles.len());
        if index == self.bundles.len() {
            self.bundles.push(Bundle { ends, forth: 0, back: 0, shortest: None, longest_km: 0.0 });
        }
        let bundle = &mut self.bundles[index];
        if bundle.ends == ends {
            bundle.forth += 1;
        } else {
            bundle.back += 1;
        }
        if let Some(length) = length {
            bundle.longest_km = bundle.longest_km.max(length.km);
            if bundle.shortest.is_none_or(|held| length.km < held.km) {
                bundle.shortest = Some(length);
            }
        }
    }

    /// The ends and the kilometres of each link that has a length.
    pub fn measured(&self) -> impl Iterator<Item = ([usize; 2], f64)> {
        self.bundles.iter().filter_map(|bundle| {
            let km = bundle.shortest?.km;
            (km > 0.0).then_some((bundle.ends, km))
        })
    }

    /// Forgets weights that are all 1, since they only say that a link is there.
    pub fn doubt_weights(&mut self, report: &mut Report) {
        let mut lengths = self.bundles.iter().filter_map(|bundle| bundle.shortest).peekable();
        if lengths.peek().is_some() && lengths.all(|length| length.doubtful && length.km == 1.0) {
            for bundle in &mut self.bundles {
                bundle.shortest = None;
            }
            report.say("Every link has the weight 1, which was not taken for a length.");
        }
    }

    /// Gives each link a length: its own, the distance between its ends, or the median of the others.
    pub fn finish(self, nodes: &[Node], report: &mut Report) -> Vec<Link> {
        let name = |bundle: &Bundle| words::joined(bundle.ends.map(|end| quoted(nodes[end].label())), "–");
        let two_way = self.bundles.iter().filter(|bundle| bundle.back > 0).count();
        let directed = two_way * 2 > self.bundles.len();
        let mut lengths = Vec::new();
        for bundle in &self.bundles {
            bundle.report_merges(directed, || name(bundle), report);
            lengths.push(bundle.known_length(nodes, || name(bundle), report));
        }

        let known_km = lengths.iter().flatten().map(|length| length.km);
        let typical_km = median(known_km.filter(|&km| km != 1.0)).unwrap_or(ASSUMED_KM);
        let typical = thousands(typical_km);
        if typical_km > PLAUSIBLE_KM {
            report.say(format!("The typical link is {typical} km long; if that is metres, name the unit."));
        }

        let mut links = Vec::new();
        for (bundle, length) in self.bundles.iter().zip(lengths) {
            let [a, b] = bundle.ends;
            let mut link = Link::new(&nodes[a].id, &nodes[b].id, typical_km);
            if let Some(length) = length {
                link.km = length.km;
                link.km_source = length.source;
            } else {
                link.km_source = KmSource::Assumed;
                report.add(Event::Assumed, || format!("{} ({typical} km)", name(bundle)));
            }
            links.push(link);
        }
        links
    }
}

impl Bundle {
    /// `directed` says that the file lists most links in both directions.
    fn report_merges(&self, directed: bool, name: impl Fn() -> String, report: &mut Report) {
        if self.back > 0 {
            report.add(Event::BothWays, &name);
        } else if directed {
            report.add(Event::OneWay, &name);
        }
        for _ in 1..self.forth.max(self.back) {
            report.add(Event::Parallel, &name);
        }
        if let Some(Length { km, .. }) = self.shortest
            && self.longest_km - km > 1e-6
        {
            report.add(Event::Unequal, || format!("{} ({km} km, not {})", name(), self.longest_km));
        }
    }

    /// The stated length, or else the distance between the ends. A stated 0 becomes 1 km.
    fn known_length(&self, nodes: &[Node], name: impl Fn() -> String, report: &mut Report) -> Option<Length> {
        if let Some(stated) = self.shortest
            && stated.km > 0.0
        {
            if stated.doubtful {
                report.add(Event::Weight, || format!("{} ({})", name(), stated.km));
            }
            return Some(stated);
        }
        let length = if let [Some(a), Some(b)] = self.ends.map(|end| nodes[end].position)
            && let Some(km) = geo::link_km(a, b)
        {
            Length { km: km.min(limits::MAGNITUDE), source: KmSource::Geography, doubtful: false }
        } else if self.shortest.is_some() {
            Length { km: 1.0, source: KmSource::Assumed, doubtful: false }
        } else {
            return None;
        };
        report.add(if length.km == 1.0 { Event::CoLocated } else { Event::GreatCircle }, name);
        Some(length)
    }
}
