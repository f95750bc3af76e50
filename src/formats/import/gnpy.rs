//! GNPy topologies, plain or YANG-wrapped. ROADMs become nodes, and each line between two becomes a link.

use super::draft::{Draft, Event, Frame, loose_form};
use super::facts::{Facts, entries, text_of};
use super::{node_link::items, numbers, syntax::Place, vocabulary::Property};
use crate::formats::json::Json;
use crate::network::{InputError, words::quoted};
use std::borrow::Cow;
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Site,
    Transceiver,
    Fibre,
    /// An amplifier, a splice or anything else along a line.
    Inline,
}

/// One of the file's `elements`.
struct Equipment<'a> {
    json: &'a Json,
    uid: Cow<'a, str>,
    kind: Kind,
    km: f64,
    next: Vec<usize>,
    /// How many lines have been followed through it.
    passes: u8,
    used: bool,
}

/// Where a line from a site ends.
struct LineEnd {
    site: usize,
    km: f64,
}

/// The object that holds the `elements`, if this is a GNPy file.
pub fn topology(json: &Json) -> Option<&Json> {
    let is_topology = |json: &Json| {
        let has_elements = matches!(json.get("elements"), Some(Json::List(_)));
        has_elements && json.get("nodes").is_none()
    };
    if is_topology(json) {
        return Some(json);
    }
    for (key, wrapped) in entries(json) {
        if key.to_lowercase().contains("topology") && is_topology(wrapped) {
            return Some(wrapped);
        }
    }
    None
}

pub fn read(topology: &Json) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    draft.name = topology.get("network_name").map(text_of).unwrap_or_default().into_owned();
    // The examples that come with GNPy put grid positions under latitude and longitude.
    draft.frame = Some(Frame::Unstated);
    let mut elements = Vec::new();
    for (index, json) in items(topology, "elements")?.iter().enumerate() {
        elements.push(element(json, index, &mut draft)?);
    }
    connect(&mut elements, items(topology, "connections")?)?;
    promote_terminals(&mut elements, &mut draft);

    let sites = sites(&elements);
    for &site in &sites {
        draft.add_node(Place::Item("elements", site), &site_facts(&elements[site]))?;
    }
    for &site in &sites {
        for first in elements[site].next.clone() {
            let Some(end) = follow(&mut elements, site, first)? else { continue };
            let facts = Facts::default()
                .with(Property::Source, &*elements[site].uid)
                .with(Property::Target, &*elements[end.site].uid)
                .with(Property::Length, end.km.to_string());
            draft.add_link(Place::Item("elements", first), &facts)?;
        }
    }
    for fibre in elements.iter().filter(|element| element.kind == Kind::Fibre && !element.used) {
        draft.report.add(Event::LooseFibre, || quoted(&fibre.uid));
    }
    draft.report.say("Each link is the sum of the fibre spans between two sites; other equipment was left out.");
    Ok(draft)
}

fn sites(elements: &[Equipment<'_>]) -> Vec<usize> {
    (0..elements.len()).filter(|&index| elements[index].kind == Kind::Site).collect()
}

fn element<'a>(json: &'a Json, index: usize, draft: &mut Draft) -> Result<Equipment<'a>, InputError> {
    let place = Place::Item("elements", index);
    let need = |key| {
        let text = json.get(key).map(text_of).filter(|text| !text.is_empty());
        text.ok_or_else(|| place.error(format!("the key \"{key}\" is missing")))
    };
    let uid = need("uid")?;
    let params = Facts::of_json(json.get("params").or(json.get("fiber")).unwrap_or(json));
    let kind = match need("type")?.to_lowercase().rsplit(':').next() {
        Some("roadm") => Kind::Site,
        Some("transceiver") => Kind::Transceiver,
        Some("fiber" | "fibre" | "ramanfiber") => Kind::Fibre,
        _ if params.get(Property::Length).is_some() => Kind::Fibre,
        _ => Kind::Inline,
    };
    let mut km = 0.0;
    if kind == Kind::Fibre {
        let fault = |message: String| place.error(format!("fibre {}: {message}", quoted(&uid)));
        let stated = draft.km(&params).map_err(fault)?;
        km = stated.ok_or_else(|| fault("there is no length".to_owned()))?;
    }
    Ok(Equipment { json, uid, kind, km, next: Vec::new(), passes: 0, used: false })
}

fn connect(elements: &mut [Equipment<'_>], connections: &[Json]) -> Result<(), InputError> {
    let mut exact = HashMap::new();
    let mut loose = HashMap::new();
    for (index, element) in elements.iter().enumerate() {
        if exact.insert(element.uid.clone(), index).is_some() {
            let message = format!("the uid {} is used twice", quoted(&element.uid));
            return Err(Place::Item("elements", index).error(message));
        }
        loose.entry(loose_form(&element.uid)).and_modify(|only| *only = None).or_insert(Some(index));
    }
    for (index, connection) in connections.iter().enumerate() {
        let end = |key| {
            let uid = connection.get(key).map(text_of).unwrap_or_default();
            if let Some(&element) = exact.get(&uid) {
                return Ok(element);
            }
            if let Some(&Some(element)) = loose.get(&loose_form(&uid)) {
                return Ok(element);
            }
            let message = format!("the {key} {} is not listed", quoted(&uid));
            Err(Place::Item("connections", index).error(message))
        };
        let from = end("from_node")?;
        let to = end("to_node")?;
        elements[from].next.push(to);
    }
    for element in elements {
        element.next.sort_unstable();
        element.next.dedup();
    }
    Ok(())
}

/// In a point-to-point system, which has no two ROADMs, the transceivers at the ends are the sites.
fn promote_terminals(elements: &mut [Equipment<'_>], draft: &mut Draft) {
    let roadms = sites(elements);
    if roadms.len() >= 2 {
        return;
    }
    let mut promoted = false;
    for index in 0..elements.len() {
        let feeds = |from: usize, to| elements[from].next.binary_search(&to).is_ok();
        if elements[index].kind == Kind::Transceiver
            && !roadms.iter().any(|&roadm| feeds(index, roadm) || feeds(roadm, index))
        {
            elements[index].kind = Kind::Site;
            promoted = true;
        }
    }
    if promoted {
        draft.report.say("With fewer than two ROADMs, the transceivers at the ends of lines became nodes.");
    }
}

fn site_facts<'a>(site: &'a Equipment<'_>) -> Facts<'a> {
    let location = site.json.get("metadata").and_then(|metadata| metadata.get("location"));
    let facts = location.map(Facts::of_json).unwrap_or_default().with(Property::Id, &*site.uid);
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
            return Err(Place::Item("elements", at).error(message));
        }
        let Some(next) = next else { return Ok(None) };
        line.push(at);
        before = at;
        at = next;
    }
    let mut km = 0.0;
    for index in line {
        elements[index].used = true;
        km += elements[index].km;
    }
    Ok(Some(LineEnd { site: at, km: numbers::to_millimetres(km) }))
}
