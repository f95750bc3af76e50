//! GNPy topologies, as JSON or as a workbook. ROADMs become nodes, and each line between two becomes a link.

mod json;
mod spans;
mod workbook;

pub use json::{read, topology};
pub use workbook::Workbook;

use super::draft::{Draft, Event, Frame};
use super::{facts::Facts, numbers, syntax::Place, vocabulary::Property};
use crate::network::{InputError, Span, words::quoted};

/// GNPy's loss for a splice that states none.
const SPLICE_DB: f64 = 1.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Site,
    Transceiver,
    Fibre,
    Splice,
    /// An amplifier, or anything else along a line.
    Inline,
}

struct Equipment<'a> {
    place: Place,
    uid: String,
    kind: Kind,
    /// A site's name and coordinates.
    location: Facts<'a>,
    km: f64,
    loss_db_per_km: Option<f64>,
    /// The loss of its connectors.
    extra_db: f64,
    next: Vec<usize>,
    /// How many lines have been followed through it.
    passes: u8,
    used: bool,
}

impl Equipment<'_> {
    fn new(place: Place, uid: String, kind: Kind) -> Self {
        Self {
            place,
            uid,
            kind,
            location: Facts::default(),
            km: 0.0,
            loss_db_per_km: None,
            extra_db: 0.0,
            next: Vec::new(),
            passes: 0,
            used: false,
        }
    }
}

/// Where a line from a site ends.
struct LineEnd {
    site: usize,
    km: f64,
    spans: Vec<Span>,
}

fn sites(elements: &[Equipment<'_>]) -> Vec<usize> {
    (0..elements.len()).filter(|&index| elements[index].kind == Kind::Site).collect()
}

/// Adds the sites, and the lines between them.
fn add_network(elements: &mut [Equipment<'_>], draft: &mut Draft) -> Result<(), InputError> {
    // The examples that come with GNPy put grid positions under latitude and longitude.
    draft.frame = Some(Frame::Unstated);
    let sites = sites(elements);
    for &site in &sites {
        draft.add_node(elements[site].place, &site_facts(&elements[site]))?;
    }
    for &site in &sites {
        for first in elements[site].next.clone() {
            let Some(end) = follow(elements, site, first)? else { continue };
            let facts = Facts::default()
                .with(Property::Source, &*elements[site].uid)
                .with(Property::Target, &*elements[end.site].uid)
                .with_km(end.km);
            draft.add_link(elements[first].place, &facts)?;
            draft.offer_spans([&elements[site].uid, &elements[end.site].uid], end.spans);
        }
    }
    for fibre in elements.iter().filter(|element| element.kind == Kind::Fibre && !element.used) {
        draft.report.add(Event::LooseFibre, || quoted(&fibre.uid));
    }
    draft.report.say("Each link is the sum of the fibre spans between two sites; other equipment was left out.");
    Ok(())
}

fn site_facts<'a>(site: &'a Equipment<'_>) -> Facts<'a> {
    let facts = site.location.clone().with(Property::Id, &*site.uid);
    match site.uid.split_once([' ', '_']) {
        Some((kind, name)) if kind.eq_ignore_ascii_case("roadm") && facts.get(Property::Name).is_none() => {
            facts.with(Property::Name, name.trim())
        }
        _ => facts,
    }
}

/// The site at the end of the line that leaves `site` through `first`, and the kilometres to it.
fn follow(elements: &mut [Equipment<'_>], site: usize, first: usize) -> Result<Option<LineEnd>, InputError> {
    let mut line = Vec::new();
    let mut before = site;
    let mut at = first;
    while elements[at].kind != Kind::Site {
        let element = &mut elements[at];
        if element.kind == Kind::Transceiver {
            return Ok(None);
        }
        element.passes += 1;
        let mut onward = element.next.iter().filter(|&&next| next != before);
        let next = onward.next().copied();
        // One element may serve both directions of a line, but no more.
        if onward.next().is_some() || element.passes > 2 {
            let message = format!("the line branches or loops at {}, which is not a ROADM", quoted(&element.uid));
            return Err(element.place.error(message));
        }
        let Some(next) = next else { return Ok(None) };
        line.push(at);
        before = at;
        at = next;
    }
    let spans = spans::along(line.iter().map(|&index| &elements[index]));
    let mut km = 0.0;
    for index in line {
        elements[index].used = true;
        km += elements[index].km;
    }
    Ok(Some(LineEnd { site: at, km: numbers::to_millimetres(km), spans }))
}
