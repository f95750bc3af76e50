//! Signs that a file was misread although it made a network. They change nothing, and ask the user to look.

use super::links::Certainty;
use super::{Draft, Event, LONGEST_KM};
use crate::formats::import::phrases::{
    has_a_word_for_length, names_another_quantity, names_no_length, speaks_of_length,
};
use crate::formats::import::vocabulary::letters;
use crate::network::words::{self, count, quoted, thousands};
use crate::network::{KmSource, Position, Scenario, layout::median};

/// Lengths such as 1.200 may have thousands if they are typically below this.
const SHORT_KM: f64 = 10.0;

impl Draft {
    pub(super) fn doubt_the_lengths(&mut self) {
        let Some(typical) = median(self.links.measured().map(|(_, length)| length.km)) else { return };
        let holder = self.length_holder.clone().unwrap_or_default();
        let is_of_spans = |name: &str| letters(name).contains("span");
        let is_rival = |name: &&String| {
            if is_of_spans(name) { is_of_spans(&holder) } else { **name != holder && speaks_of_length(name) }
        };
        let rivals = words::list(self.unused_numbers.iter().filter(is_rival).cloned());
        if !rivals.is_empty() && !holder.is_empty() {
            self.report.doubt(format!("The lengths were read from {holder}, but {rivals} may bear on them too."));
        }
        if self.links.certainty() == Some(Certainty::Weight)
            && !self.titles.iter().any(|title| has_a_word_for_length(title))
            && let Some(title) = self.titles.iter().find(|title| names_another_quantity(title))
        {
            self.report.doubt(format!("The file says {}, so its numbers may be no lengths.", quoted(title.trim())));
        }
        if typical < SHORT_KM && !self.links.has_a_plain_length {
            self.report.doubt(format!(
                "A length such as {typical:.3} was read with decimals; check that it has no thousands."
            ));
        }
        let longest = self.links.measured().map(|(_, length)| length.km).fold(0.0, f64::max);
        if typical <= LONGEST_KM && longest > LONGEST_KM {
            self.report.doubt(format!("A link has {} km, which may be a slip or mean no link.", thousands(longest)));
        }
    }

    pub(super) fn doubt_what_is_strange(&mut self, scenario: &Scenario) {
        let [nodes, links] = [scenario.nodes.len(), scenario.links.len()];
        if links == 0 && nodes > 1 {
            self.report.doubt("No links were found.");
        } else if nodes >= 8 && links == nodes * (nodes - 1) / 2 {
            self.report
                .doubt("Every node is linked to every other, so the file may list traffic or distances, not fibres.");
        } else if 2 * links < self.report.times(Event::SelfLoop) && nodes <= 2 {
            self.report.doubt("Most rows link a node to itself, so the file may be no list of links.");
        }
        let assumed = || scenario.links.iter().filter(|link| link.km_source == KmSource::Assumed);
        let zeros = assumed().filter(|link| link.km == 1.0).count();
        if zeros > 1 && 4 * zeros >= links {
            self.report
                .doubt(format!("The length 0 was taken for 1 km on {}; it may mean no link.", count(zeros, "link")));
        }
        let may_be_length = |name: &&String| !names_no_length(name) || has_a_word_for_length(name);
        let unused = words::list(self.unused_numbers.iter().filter(may_be_length).cloned());
        if links > 0 && assumed().count() == links && !unused.is_empty() {
            self.report.doubt(format!("No lengths were found; the numbers in {unused} were not taken for them."));
        }
        if self.report.times(Event::Unlisted) > 0 {
            self.report.doubt("The links name nodes that the table of nodes lacks; check that both count alike.");
        }
        let origin = Some(Position::Geo { lon: 0.0, lat: 0.0 });
        if let Some(node) = scenario.nodes.iter().find(|node| node.position == origin) {
            let name = quoted(node.label());
            self.report.doubt(format!("{name} is at longitude 0 and latitude 0, which may mean that it has no place."));
        }
        if let Some(node) = scenario.nodes.iter().find(|node| is_an_odd_name(&node.id)) {
            self.report.doubt(format!("{} was taken for a node.", quoted(&node.id)));
        }
    }
}

/// A total, or a fraction such as a length or a coordinate.
fn is_an_odd_name(id: &str) -> bool {
    ["total", "sum"].contains(&letters(id).as_str()) || id.parse::<f64>().is_ok_and(|number| number.fract().abs() > 0.0)
}
