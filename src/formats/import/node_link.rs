//! JSON with a list of nodes and a list of links: NetworkX's node-link data and Flex Net Sim's networks.

use super::facts::{Facts, entries, text_of};
use super::{draft::Draft, numbers, syntax::Place, vocabulary::Property};
use crate::formats::json::Json;
use crate::network::InputError;

const LINK_LISTS: [&str; 2] = ["links", "edges"];

/// The items of the list under `key`; none if it is absent.
pub fn items<'a>(json: &'a Json, key: &'static str) -> Result<&'a [Json], InputError> {
    match json.get(key) {
        None => Ok(&[]),
        Some(Json::List(items)) => Ok(items),
        Some(other) => Err(InputError::at(key, format!("must be a list, not {}", other.kind()))),
    }
}

/// The name of the format, or `None` for anything that could be a scenario with a fault in it.
pub fn dialect(json: &Json) -> Option<&'static str> {
    let links = || LINK_LISTS.into_iter().flat_map(|key| items(json, key).unwrap_or_default());
    let has_our_ends = |link: &Json| has_any(link, &["a", "b"]) && !has_any(link, &["source", "src"]);
    if links().any(has_our_ends) {
        return None;
    }
    if links().any(|link| has_any(link, &["src"]) && has_any(link, &["dst"])) {
        return Some("Flex Net Sim JSON");
    }
    let has_networkx_keys = has_any(json, &["directed", "multigraph", "graph"]);
    let has_version = json.get("version").is_some_and(|version| text_of(version).parse::<u32>().is_ok());
    let has_our_keys = has_version || has_any(json, &["spectrum", "span_km", "modulations", "requests"]);
    let is_node_link = match (has_our_keys, has_networkx_keys) {
        (true, false) => false,
        (false, true) => true,
        _ => links().any(has_foreign_ends),
    };
    is_node_link.then_some("node-link JSON")
}

fn has_any(json: &Json, keys: &[&str]) -> bool {
    keys.iter().any(|key| json.get(key).is_some())
}

fn has_foreign_ends(link: &Json) -> bool {
    let facts = Facts::of_json(link);
    let names_both = facts.get(Property::Source).is_some() && facts.get(Property::Target).is_some();
    names_both || matches!(link, Json::List(_))
}

pub fn read(json: &Json) -> Result<Draft, InputError> {
    let described = json.get("graph").filter(|graph| !entries(graph).is_empty()).unwrap_or(json);
    let mut draft = Draft::described_by(&Facts::of_json(described));
    let lists_nodes = json.get("nodes").is_some();
    if !lists_nodes {
        draft.report.say("There is no list of nodes; they were taken from the links.");
    }
    let nodes = items(json, "nodes")?;
    let (key, links) = link_list(json)?;
    let ids = read_nodes(nodes, &mut draft)?;
    let by_index = ends_are_indices(links, &ids);
    if by_index {
        draft.report.say("The links' ends were read as places in the list of nodes, counted from 0.");
    }
    for (index, link) in links.iter().enumerate() {
        let place = Place::Item(key, index);
        let mut facts = link_facts(link);
        for end in [Property::Source, Property::Target] {
            let Some(mention) = facts.get(end) else { continue };
            if !lists_nodes {
                draft.mention(place, mention)?;
            } else if by_index
                && let Ok(position) = mention.parse::<usize>()
                && let Some(id) = ids.get(position)
            {
                facts.set(end, id.as_str());
            }
        }
        draft.add_link(place, &facts)?;
    }
    Ok(draft)
}

/// Adds the nodes and returns their ids.
fn read_nodes(nodes: &[Json], draft: &mut Draft) -> Result<Vec<String>, InputError> {
    let mut ids = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let facts = match node {
            Json::Object(_) => Facts::of_json(node),
            _ => Facts::default().with(Property::Id, text_of(node)),
        };
        draft.add_node(Place::Item("nodes", index), &facts)?;
        let id = facts.get(Property::Id).or(facts.get(Property::Name));
        ids.push(id.map_or_else(|| index.to_string(), str::to_owned));
    }
    Ok(ids)
}

/// NetworkX 1 and D3 name the nodes but count them in links.
fn ends_are_indices(links: &[Json], ids: &[String]) -> bool {
    let is_integer = |link: &Json, end| matches!(link.get(end), Some(Json::Integer(_)));
    let are_counted = links.iter().all(|link| is_integer(link, "source") && is_integer(link, "target"));
    let are_named = !ids.iter().any(|id| numbers::is_number(id));
    !ids.is_empty() && !links.is_empty() && are_counted && are_named
}

/// The key that the links are under, and the links.
fn link_list(json: &Json) -> Result<(&'static str, &[Json]), InputError> {
    if !has_any(json, &LINK_LISTS) {
        return Err(InputError::new("there is no list of \"links\" or \"edges\""));
    }
    let links = items(json, "links")?;
    let edges = items(json, "edges")?;
    if links.is_empty() {
        Ok(("edges", edges))
    } else if edges.is_empty() || links == edges {
        Ok(("links", links))
    } else {
        Err(InputError::new("the lists \"links\" and \"edges\" differ; remove one of them"))
    }
}

/// A link is an object, or a list of its two ends and then its length or its attributes.
fn link_facts(link: &Json) -> Facts<'_> {
    let Json::List(parts) = link else { return Facts::of_json(link) };
    let mut facts = Facts::default();
    match parts.get(2) {
        Some(attributes @ Json::Object(_)) => facts = Facts::of_json(attributes),
        Some(weight) => facts.add("weight", text_of(weight)),
        None => {}
    }
    for (end, property) in parts.iter().zip([Property::Source, Property::Target]) {
        facts.set(property, text_of(end));
    }
    facts
}
