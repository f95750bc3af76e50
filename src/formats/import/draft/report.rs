//! The import report: one sentence for each kind of merge, drop or guess.

use crate::network::words::{self, count};
use std::collections::BTreeMap;

const EXAMPLES: usize = 3;

/// Something that may happen to many items.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    SkippedLine,
    IgnoredColumn,
    IgnoredLayer,
    Hyperedge,
    LooseFibre,
    NoId,
    NoLabel,
    RepeatedLabel,
    LooseMatch,
    SelfLoop,
    BothWays,
    Parallel,
    Unequal,
    OneWay,
    Converted,
    Weight,
    GreatCircle,
    CoLocated,
    Assumed,
    BadPosition,
    Unplaced,
}

impl Event {
    /// The thing that is counted, and the sentence with `#` for the count.
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::SkippedLine => ("line", "Skipped # outside the table"),
            Self::IgnoredColumn => ("column", "Ignored #"),
            Self::IgnoredLayer => ("further layer", "Read the first layer that has links, and ignored #"),
            Self::Hyperedge => ("hyperedge", "Dropped #"),
            Self::LooseFibre => ("fibre", "Dropped # on no line between two sites"),
            Self::NoId => ("node", "Used the place in the list, from 0, as the id of #"),
            Self::NoLabel => ("node", "Used the id in place of a missing label for #"),
            Self::RepeatedLabel => ("node", "Numbered # with a repeated label"),
            Self::LooseMatch => ("mention", "Matched # of a node by label or in another spelling"),
            Self::SelfLoop => ("self-loop", "Dropped #"),
            Self::BothWays => ("link", "Merged the two directions of #"),
            Self::Parallel => ("parallel link", "Merged #"),
            Self::Unequal => ("link", "Kept the shortest length for # with unequal lengths"),
            Self::OneWay => ("link", "Added the way back to # listed in one direction only"),
            Self::Converted => ("length", "Converted # to km"),
            Self::Weight => ("link", "Took a number with no unit to be the length in km for #"),
            Self::GreatCircle => ("link", "Used the distance between the ends for # with no length"),
            Self::CoLocated => ("link", "Set 1 km for # of no length or between co-located nodes"),
            Self::Assumed => ("link", "Assumed a length for # with neither a length nor geographic ends"),
            Self::BadPosition => ("node", "Ignored the coordinates of #, being incomplete, out of range or at 0, 0"),
            Self::Unplaced => ("node", "Used the automatic layout for # with no position"),
        }
    }
}

/// How often an event happened, and its first examples.
#[derive(Default)]
struct Occurrences {
    times: usize,
    examples: Vec<String>,
}

#[derive(Default)]
pub struct Report {
    remarks: Vec<String>,
    events: BTreeMap<Event, Occurrences>,
}

impl Report {
    /// Adds a sentence about the file as a whole.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.remarks.push(sentence.into());
    }

    pub fn add(&mut self, event: Event, example: impl FnOnce() -> String) {
        let Occurrences { times, examples } = self.events.entry(event).or_default();
        *times += 1;
        if *times <= EXAMPLES {
            examples.push(example());
        }
    }

    pub fn sentences(self) -> Vec<String> {
        let mut sentences = Vec::new();
        for (event, Occurrences { times, mut examples }) in self.events {
            if times > EXAMPLES {
                examples.push(format!("{} more", words::thousands((times - EXAMPLES) as f64)));
            }
            let (noun, wording) = event.wording();
            let statement = wording.replace('#', &count(times, noun));
            sentences.push(format!("{statement}: {}.", words::list(examples)));
        }
        sentences.extend(self.remarks);
        sentences
    }
}
