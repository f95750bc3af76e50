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

struct Element<'a> {
    json: &'a Json,
    uid: Cow<'a, str>,
    kind: Kind,
    km: f64,
    next: Vec<usize>,
    /// How many lines have been followed through it.
    passes: u8,
    used: bool,
}

/// The object that holds the `elements`, if this is a GNPy file.
pub fn topology(json: &Json) -> Option<&Json> {
    let wrapped =
        entries(json).iter().filter(|(key, _)| key.to_lowercase().contains("topology")).map(|(_, value)| value);
    let is_topology = |json: &&Json| matches!(json.get("elements"), Some(Json::List(_))) && json.get("nodes").is_none();
    std::iter::once(json).chain(wrapped).find(is_topology)
}

pub fn read(topology: &Json) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    draft.name = topology.get("network_name").map(text_of).unwrap_or_default().into_owned();
    // The examples that come with GNPy put grid positions under latitude and longitude.
    draft.frame = Some(Frame::Unstated);
    let listed = items(topology, "elements")?.iter().enumerate();
    let mut elements = listed.map(|(index, json)| element(json, index, &mut draft)).collect::<Result<Vec<_>, _>>()?;
    connect(&mut elements, items(topology, "connections")?)?;
    promote_terminals(&mut elements, &mut draft);

    let sites: Vec<usize> = (0..elements.len()).filter(|&index| elements[index].kind == Kind::Site).collect();
    for &site in &sites {
        draft.add_node(Place::Item("elements", site), &site_facts(&elements[site]))?;
    }
    for &site in &sites {
        for first in elements[site].next.clone() {
            let Some((end, km)) = follow(&mut elements, site, first)? else { continue };
            let facts = Facts::default()
                .with(Property::Source, &*elements[site].uid)
                .with(Property::Target, &*elements[end].uid);
            draft.add_link(Place::Item("elements", first), &facts.with(Property::Length, km.to_string()))?;
        }
    }
    for fibre in elements.iter().filter(|element| element.kind == Kind::Fibre && !element.used) {
        draft.report.add(Event::LooseFibre, || quoted(&fibre.uid));
    }
    draft.report.say("Each link is the sum of the fibre spans between two sites; other equipment was left out.");
    Ok(draft)
}

fn element<'a>(json: &'a Json, index: usize, draft: &mut Draft) -> Result<Element<'a>, InputError> {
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
        let stated = draft.km(&params).and_then(|km| km.ok_or_else(|| "there is no length".to_owned()));
        km = stated.map_err(|message| place.error(format!("fibre {}: {message}", quoted(&uid))))?;
    }
    Ok(Element { json, uid, kind, km, next: Vec::new(), passes: 0, used: false })
}

fn connect(elements: &mut [Element<'_>], connections: &[Json]) -> Result<(), InputError> {
    let (mut exact, mut loose) = (HashMap::new(), HashMap::new());
    for (index, element) in elements.iter().enumerate() {
        if exact.insert(element.uid.clone(), index).is_some() {
            return Err(Place::Item("elements", index).error(format!("the uid {} is used twice", quoted(&element.uid))));
        }
        loose.entry(loose_form(&element.uid)).and_modify(|only| *only = None).or_insert(Some(index));
    }
    for (index, connection) in connections.iter().enumerate() {
        let end = |key| {
            let uid = connection.get(key).map(text_of).unwrap_or_default();
            let found = exact.get(&uid).copied().or_else(|| *loose.get(&loose_form(&uid))?);
            found.ok_or_else(|| {
                Place::Item("connections", index).error(format!("the {key} {} is not listed", quoted(&uid)))
            })
        };
        let (from, to) = (end("from_node")?, end("to_node")?);
        elements[from].next.push(to);
    }
    for element in elements {
        element.next.sort_unstable();
        element.next.dedup();
    }
    Ok(())
}

/// In a point-to-point system, which has no two ROADMs, the transceivers at the ends are the sites.
fn promote_terminals(elements: &mut [Element<'_>], draft: &mut Draft) {
    let roadms: Vec<usize> = (0..elements.len()).filter(|&index| elements[index].kind == Kind::Site).collect();
    if roadms.len() >= 2 {
        return;
    }
    let mut promoted = false;
    for index in 0..elements.len() {
        let feeds = |from: usize, to| elements[from].next.binary_search(&to).is_ok();
        if elements[index].kind == Kind::Transceiver
            && !roadms.iter().any(|&roadm| feeds(index, roadm) || feeds(roadm, index))
        {
            (elements[index].kind, promoted) = (Kind::Site, true);
        }
    }
    if promoted {
        draft.report.say("With fewer than two ROADMs, the transceivers at the ends of lines became nodes.");
    }
}

fn site_facts<'a>(site: &'a Element<'_>) -> Facts<'a> {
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
fn follow(elements: &mut [Element<'_>], site: usize, first: usize) -> Result<Option<(usize, f64)>, InputError> {
    let (mut line, mut before, mut at) = (Vec::new(), site, first);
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
        (before, at) = (at, next);
    }
    line.iter().for_each(|&index| elements[index].used = true);
    Ok(Some((at, numbers::to_millimetres(line.iter().fold(0.0, |km, &index| km + elements[index].km)))))
}
