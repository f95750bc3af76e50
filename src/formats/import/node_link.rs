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
    let has = |json: &Json, keys: &[&str]| keys.iter().any(|key| json.get(key).is_some());
    let links = || LINK_LISTS.into_iter().flat_map(|key| items(json, key).unwrap_or_default());
    let networkx = has(json, &["directed", "multigraph", "graph"]);
    let versioned = json.get("version").is_some_and(|version| text_of(version).parse::<u32>().is_ok());
    let ours = versioned || has(json, &["spectrum", "span_km", "modulations", "requests"]);
    let flex = links().any(|link| has(link, &["src"]) && has(link, &["dst"]));
    let foreign_ends = |link| {
        let facts = Facts::of_json(link);
        matches!(link, Json::List(_)) || facts.get(Property::Source).and(facts.get(Property::Target)).is_some()
    };
    if links().any(|link| has(link, &["a", "b"]) && !has(link, &["source", "src"])) || ours && !networkx && !flex {
        None
    } else if flex {
        Some("Flex Net Sim JSON")
    } else {
        (networkx && !ours || links().any(foreign_ends)).then_some("node-link JSON")
    }
}

pub fn read(json: &Json) -> Result<Draft, InputError> {
    let described = json.get("graph").filter(|graph| !entries(graph).is_empty()).unwrap_or(json);
    let mut draft = Draft::described_by(&Facts::of_json(described));
    if json.get("nodes").is_none() {
        draft.report.say("There is no list of nodes; they were taken from the links.");
    }
    let (nodes, (key, links)) = (items(json, "nodes")?, link_list(json)?);
    let mut ids = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let facts = match node {
            Json::Object(_) => Facts::of_json(node),
            _ => Facts::default().with(Property::Id, text_of(node)),
        };
        draft.add_node(Place::Item("nodes", index), &facts)?;
        ids.push(
            facts.get(Property::Id).or(facts.get(Property::Name)).map_or_else(|| index.to_string(), str::to_owned),
        );
    }
    // NetworkX 1 and D3 name the nodes but count them in links.
    let counted = |link: &Json| ["source", "target"].iter().all(|end| matches!(link.get(end), Some(Json::Integer(_))));
    let by_index = !ids.is_empty()
        && !links.is_empty()
        && links.iter().all(counted)
        && !ids.iter().any(|id| numbers::is_number(id));
    if by_index {
        draft.report.say("The links' ends were read as places in the list of nodes, counted from 0.");
    }
    for (index, link) in links.iter().enumerate() {
        let (place, mut facts) = (Place::Item(key, index), link_facts(link));
        for end in [Property::Source, Property::Target] {
            let Some(mention) = facts.get(end) else { continue };
            if json.get("nodes").is_none() {
                draft.mention(place, mention)?;
            } else if by_index && let Some(id) = mention.parse().ok().and_then(|index: usize| ids.get(index)) {
                facts.set(end, id.as_str());
            }
        }
        draft.add_link(place, &facts)?;
    }
    Ok(draft)
}

fn link_list(json: &Json) -> Result<(&'static str, &[Json]), InputError> {
    match (items(json, "links")?, items(json, "edges")?) {
        _ if LINK_LISTS.iter().all(|key| json.get(key).is_none()) => {
            Err(InputError::new("there is no list of \"links\" or \"edges\""))
        }
        ([], edges) => Ok(("edges", edges)),
        (links, edges) if edges.is_empty() || links == edges => Ok(("links", links)),
        _ => Err(InputError::new("the lists \"links\" and \"edges\" differ; remove one of them")),
    }
}

/// A link is an object, or a list of its two ends and then its length or its attributes.
fn link_facts(link: &Json) -> Facts<'_> {
    let Json::List(parts) = link else { return Facts::of_json(link) };
    let mut facts = match parts.get(2) {
        Some(attributes @ Json::Object(_)) => Facts::of_json(attributes),
        weight => {
            let mut facts = Facts::default();
            facts.add("weight", weight.map(text_of).unwrap_or_default());
            facts
        }
    };
    parts
        .iter()
        .zip([Property::Source, Property::Target])
        .for_each(|(end, property)| facts.set(property, text_of(end)));
    facts
}
