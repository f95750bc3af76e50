//! The links of a draft: one for each pair of nodes, each with a length.

use super::{Draft, Event, nodes::over_limit, report::Report};
use crate::formats::import::vocabulary::{DOUBTFUL, Property};
use crate::formats::import::{facts::Facts, numbers, syntax::Place};
use crate::network::words::{quoted, thousands};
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
    /// How many run in the direction of `ends`, and how many against it.
    records: [usize; 2],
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
        if self.links.bundles.len() > limits::LINKS { Err(over_limit(place, "links", limits::LINKS)) } else { Ok(()) }
    }

    /// The length that `facts` state, in kilometres.
    pub fn km(&mut self, facts: &Facts<'_>) -> Result<Option<f64>, String> {
        Ok(self.length(facts)?.map(|length| length.km))
    }

    fn length(&mut self, facts: &Facts<'_>) -> Result<Option<Length>, String> {
        let Some((meaning, text)) = facts.entry(Property::Length).filter(|(_, text)| !numbers::is_blank(text)) else {
            return Ok(None);
        };
        let stated = || facts.get(Property::Unit).map(numbers::unit);
        let unit = meaning.unit.map(Ok).or_else(stated).transpose()?.or(self.unit);
        let (km, size) = self.notation.length(text, unit.unwrap_or(1.0))?;
        if size != 1.0 {
            self.report.add(Event::Converted, || format!("{} is {km} km", quoted(text)));
        }
        let source = match facts.get(Property::KmSource) {
            Some(name) if name.eq_ignore_ascii_case("geography") => KmSource::Geography,
            Some(name) if name.eq_ignore_ascii_case("assumed") => KmSource::Assumed,
            _ => KmSource::Given,
        };
        let doubtful = meaning.rank >= DOUBTFUL && unit.is_none() && !text.ends_with(char::is_alphabetic);
        Ok(Some(Length { km, source, doubtful }))
    }
}

impl Links {
    fn merge(&mut self, ends @ [a, b]: [usize; 2], length: Option<Length>) {
        let index = *self.by_ends.entry([a.min(b), a.max(b)]).or_insert(self.bundles.len());
        if index == self.bundles.len() {
            self.bundles.push(Bundle { ends, records: [0; 2], shortest: None, longest_km: 0.0 });
        }
        let bundle = &mut self.bundles[index];
        bundle.records[usize::from(bundle.ends != ends)] += 1;
        if let Some(length) = length {
            bundle.longest_km = bundle.longest_km.max(length.km);
            bundle.shortest = bundle.shortest.filter(|held| held.km <= length.km).or(Some(length));
        }
    }

    /// The ends and the kilometres of each link that has a length.
    pub fn measured(&self) -> impl Iterator<Item = ([usize; 2], f64)> {
        self.bundles.iter().filter_map(|bundle| Some((bundle.ends, bundle.shortest?.km))).filter(|&(_, km)| km > 0.0)
    }

    /// Forgets weights that are all 1, since they only say that a link is there.
    pub fn doubt_weights(&mut self, report: &mut Report) {
        let mut lengths = self.bundles.iter().filter_map(|bundle| bundle.shortest).peekable();
        if lengths.peek().is_some() && lengths.all(|length| length.doubtful && length.km == 1.0) {
            self.bundles.iter_mut().for_each(|bundle| bundle.shortest = None);
            report.say("Every link has the weight 1, which was not taken for a length.");
        }
    }

    /// Gives each link a length: its own, the distance between its ends, or the median of the others.
    pub fn finish(self, nodes: &[Node], report: &mut Report) -> Vec<Link> {
        let name = |bundle: &Bundle| bundle.ends.map(|end| quoted(nodes[end].label())).join("–");
        let two_way = self.bundles.iter().filter(|bundle| bundle.records[1] > 0).count();
        let known: Vec<Option<(f64, KmSource)>> = (self.bundles.iter())
            .map(|bundle| {
                bundle.report_merges(two_way * 2 > self.bundles.len(), || name(bundle), report);
                bundle.known_length(nodes, || name(bundle), report)
            })
            .collect();
        let typical = median(known.iter().flatten().map(|&(km, _)| km).filter(|&km| km != 1.0)).unwrap_or(ASSUMED_KM);
        if typical > PLAUSIBLE_KM {
            report
                .say(format!("The typical link is {} km long; if that is metres, name the unit.", thousands(typical)));
        }
        let link = |(bundle, known): (&Bundle, Option<_>)| {
            let (km, km_source) = known.unwrap_or_else(|| {
                report.add(Event::Assumed, || format!("{} ({} km)", name(bundle), thousands(typical)));
                (typical, KmSource::Assumed)
            });
            Link { km_source, ..Link::new(&nodes[bundle.ends[0]].id, &nodes[bundle.ends[1]].id, km) }
        };
        self.bundles.iter().zip(known).map(link).collect()
    }
}

impl Bundle {
    /// `directed` says that the file lists most links in both directions.
    fn report_merges(&self, directed: bool, name: impl Fn() -> String, report: &mut Report) {
        let [forth, back] = self.records;
        if back > 0 {
            report.add(Event::BothWays, &name);
        } else if directed {
            report.add(Event::OneWay, &name);
        }
        (1..forth.max(back)).for_each(|_| report.add(Event::Parallel, &name));
        if let Some(Length { km, .. }) = self.shortest.filter(|length| self.longest_km - length.km > 1e-6) {
            report.add(Event::Unequal, || format!("{} ({km} km, not {})", name(), self.longest_km));
        }
    }

    fn known_length(&self, nodes: &[Node], name: impl Fn() -> String, report: &mut Report) -> Option<(f64, KmSource)> {
        if let Some(Length { km, source, doubtful }) = self.shortest.filter(|length| length.km > 0.0) {
            if doubtful {
                report.add(Event::Weight, || format!("{} ({km})", name()));
            }
            return Some((km, source));
        }
        let [a, b] = self.ends.map(|end| nodes[end].position);
        let apart =
            a.zip(b).and_then(|(a, b)| geo::link_km(a, b)).map(|km| (km.min(limits::MAGNITUDE), KmSource::Geography));
        let (km, source) = apart.or(self.shortest.map(|_| (1.0, KmSource::Assumed)))?;
        report.add(if km == 1.0 { Event::CoLocated } else { Event::GreatCircle }, name);
        Some((km, source))
    }
}
