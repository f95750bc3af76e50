//! GNPy's JSON, plain or wrapped for YANG or for its API.

use super::{Equipment, Kind, SPLICE_DB, add_network, sites};
use crate::formats::import::draft::{Draft, loose_form};
use crate::formats::import::facts::{Facts, entries, text_of};
use crate::formats::import::{node_link::items, syntax::Place, vocabulary::Property};
use crate::formats::json::Json;
use crate::network::{InputError, words::quoted};
use std::collections::HashMap;

/// The object that holds the `elements`, if this is a GNPy file.
pub fn topology(json: &Json) -> Option<&Json> {
    if matches!(json.get("elements"), Some(Json::List(_))) && json.get("nodes").is_none() {
        return Some(json);
    }
    let is_wrapper = |key: &str| ["topology", "gnpy"].iter().any(|word| key.to_lowercase().contains(word));
    entries(json).iter().filter(|(key, _)| is_wrapper(key)).find_map(|(_, wrapped)| topology(wrapped))
}

pub fn read(topology: &Json, draft: &mut Draft) -> Result<(), InputError> {
    draft.name = topology.get("network_name").map(text_of).unwrap_or_default().into_owned();
    let mut elements = Vec::new();
    for (index, json) in items(topology, "elements")?.iter().enumerate() {
        elements.push(element(json, index, draft)?);
    }
    connect(&mut elements, items(topology, "connections")?)?;
    promote_terminals(&mut elements, draft);
    add_network(&mut elements, draft)
}

fn element<'a>(json: &'a Json, index: usize, draft: &mut Draft) -> Result<Equipment<'a>, InputError> {
    let place = Place::Item("elements", index);
    let need = |key| {
        let text = json.get(key).map(text_of).filter(|text| !text.is_empty());
        text.ok_or_else(|| place.error(format!("the key \"{key}\" is missing")))
    };
    let uid = need("uid")?;
    let settings = json.get("params").or(json.get("fiber")).unwrap_or(json);
    let params = Facts::of_json(settings);
    let kind = match need("type")?.to_lowercase().rsplit(':').next() {
        Some("roadm") => Kind::Site,
        Some("transceiver") => Kind::Transceiver,
        Some("fiber" | "fibre" | "ramanfiber") => Kind::Fibre,
        Some("fused") => Kind::Splice,
        _ if params.get(Property::Length).is_some() => Kind::Fibre,
        _ => Kind::Inline,
    };
    let mut km = 0.0;
    if kind == Kind::Fibre {
        let fault = |message: String| place.error(format!("fibre {}: {message}", quoted(&uid)));
        let stated = draft.km(&params).map_err(fault)?;
        km = stated.ok_or_else(|| fault("there is no length".to_owned()))?;
    }
    let location = json.get("metadata").and_then(|metadata| metadata.get("location"));
    let location = location.map(Facts::of_json).unwrap_or_default();
    let number = |key| text_of(settings.get(key)?).parse::<f64>().ok();
    let extra_db = match kind {
        Kind::Splice => number("loss").unwrap_or(SPLICE_DB),
        _ => ["att_in", "con_in", "con_out"].into_iter().filter_map(number).sum::<f64>() + 0.0,
    };
    Ok(Equipment {
        location,
        km,
        loss_db_per_km: number("loss_coef"),
        extra_db,
        ..Equipment::new(place, uid.into_owned(), kind)
    })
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
            if let Some(&element) = exact.get(&*uid) {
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
