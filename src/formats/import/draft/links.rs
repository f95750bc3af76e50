//! The links of a draft: one for each pair of nodes, each with a length.

use super::{Draft, Event, nodes::over_limit, report::Report};
use crate::formats::import::vocabulary::{DOUBTFUL, Meaning, Property, VAGUE};
use crate::formats::import::{Unit, facts::Fact, facts::Facts, numbers, numbers::StatedLength, syntax::Place};
use crate::network::words::{self, quoted, thousands};
use crate::network::{InputError, KmSource, Link, Node, geo, layout::median, limits};
use std::collections::HashMap;

/// The stand-in length where no link of the network has a known one.
const ASSUMED_KM: f64 = 100.0;
/// No more unused keys than this are remembered.
const MOST_UNUSED: usize = 100;
/// Numbers under keys for these are not reported as left out.
const USED: [Property; 5] = [Property::Source, Property::Target, Property::Length, Property::Id, Property::Name];

#[derive(Clone, Copy)]
pub struct Length {
    pub km: f64,
    source: KmSource,
    pub certainty: Certainty,
}

/// How much the file says about a number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It may be no length at all.
    Weight,
    /// It is a length, in a unit that is not named.
    NoUnit,
    Stated,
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
    /// Whether any length is written so that it cannot have thousands.
    pub has_a_plain_length: bool,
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
        self.report_unused_numbers(facts, &USED, "links");
        for key in facts.unused_numbers(&USED).take(MOST_UNUSED.saturating_sub(self.unused_numbers.len())) {
            self.unused_numbers.insert(quoted(key));
        }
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
        let Some(Fact { meaning, key, text }) = length_fact(facts) else { return Ok(None) };
        self.guesses.has_lengths = true;
        self.links.has_a_plain_length |= !numbers::may_be_grouped(&text);
        if self.length_holder.is_none() && !key.is_empty() {
            self.length_holder = Some(quoted(key));
        }
        // The user's unit comes first, then the key's, then the link's, then the file's.
        let unit = match (self.choices.unit, meaning.unit, facts.get(Property::Unit)) {
            (Some(Unit::NoLengths), ..) => return Ok(None),
            (Some(chosen), ..) => chosen.km(),
            (None, Some(unit), _) => Some(unit),
            (None, None, Some(name)) => Some(numbers::unit(name)?),
            (None, None, None) => self.unit,
        };
        let StatedLength { km, converted, names_unit } = self.notation.length(&text, unit.unwrap_or(1.0))?;
        if converted {
            self.report.add(Event::Converted, || format!("{} is {km} km", quoted(&text)));
        }
        let code = facts.get(Property::KmSource).unwrap_or_default();
        let named = KmSource::ALL.into_iter().find(|source| source.code().eq_ignore_ascii_case(code));
        let source = named.unwrap_or_default();
        let certainty = if names_unit || unit.is_some() {
            Certainty::Stated
        } else if meaning.rank < DOUBTFUL {
            Certainty::NoUnit
        } else {
            Certainty::Weight
        };
        Ok(Some(Length { km, source, certainty }))
    }
}

/// The value under a key for lengths, or else a label such as `310 km`.
fn length_fact<'a>(facts: &Facts<'a>) -> Option<Fact<'a>> {
    if let Some(fact) = facts.fact(Property::Length)
        && !numbers::is_blank(&fact.text)
        && (fact.meaning.rank < VAGUE || names_km_or_miles(&fact.text) || fact.text.parse::<f64>().is_ok())
    {
        return Some(fact.clone());
    }
    let label = facts.fact(Property::Name).filter(|label| names_km_or_miles(&label.text))?;
    Some(Fact { meaning: Meaning::plain(Property::Length), ..label.clone() })
}

/// Metres do not count, since `155M` on a link is its speed.
fn names_km_or_miles(text: &str) -> bool {
    let unit = text.trim_start_matches(|c: char| !c.is_alphabetic());
    numbers::is_number(text) && numbers::unit(unit).is_ok_and(|km| km >= 1.0)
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

    /// The ends and the length of each link that has one.
    pub fn measured(&self) -> impl Iterator<Item = ([usize; 2], Length)> {
        self.bundles.iter().filter_map(|bundle| Some((bundle.ends, bundle.shortest.filter(|length| length.km > 0.0)?)))
    }

    pub fn ends(&self) -> impl Iterator<Item = [usize; 2]> {
        self.bundles.iter().map(|bundle| bundle.ends)
    }

    pub fn forget_lengths(&mut self) {
        for bundle in &mut self.bundles {
            bundle.shortest = None;
        }
    }

    /// For lengths that were taken for kilometres.
    pub fn take_for_metres(&mut self) {
        let converted = |metres: f64| numbers::to_millimetres(metres / 1000.0);
        for bundle in &mut self.bundles {
            bundle.longest_km = converted(bundle.longest_km);
            if let Some(length) = &mut bundle.shortest {
                length.km = converted(length.km);
                length.certainty = Certainty::Stated;
            }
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
            if stated.certainty == Certainty::Weight {
                report.add(Event::Weight, || format!("{} ({})", name(), stated.km));
            }
            return Some(stated);
        }
        let length = if let [Some(a), Some(b)] = self.ends.map(|end| nodes[end].position)
            && let Some(km) = geo::link_km(a, b)
        {
            Length { km: km.min(limits::MAGNITUDE), source: KmSource::Geography, certainty: Certainty::Stated }
        } else if self.shortest.is_some() {
            Length { km: 1.0, source: KmSource::Assumed, certainty: Certainty::Stated }
        } else {
            return None;
        };
        report.add(if length.km == 1.0 { Event::CoLocated } else { Event::GreatCircle }, name);
        Some(length)
    }
}
