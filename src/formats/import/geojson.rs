//! GeoJSON: points are nodes, and lines are links between the points at their ends.

use super::draft::{Draft, Event, Frame};
use super::facts::{Facts, text_of};
use super::{node_link::items, syntax::Place, vocabulary::Property};
use crate::formats::json::Json;
use crate::network::{InputError, Position, geo, words::quoted};

/// A line's end belongs to a point that is no further from it than this share of the line's extent.
const SNAP: f64 = 0.05;

#[derive(Clone, Copy)]
struct Vertex {
    lon: f64,
    lat: f64,
}

struct Site {
    id: String,
    at: Vertex,
}

struct Feature<'a> {
    place: Place,
    facts: Facts<'a>,
    vertices: Vec<Vertex>,
}

pub fn recognises(json: &Json) -> bool {
    matches!(json.get("features"), Some(Json::List(_))) && json.get("links").is_none()
}

pub fn read(json: &Json, draft: &mut Draft) -> Result<(), InputError> {
    draft.name = json.get("name").map(text_of).unwrap_or_default().into_owned();
    draft.frame = Some(Frame::Degrees);
    let mut sites = Vec::new();
    let mut lines = Vec::new();
    for (index, item) in items(json, "features")?.iter().enumerate() {
        let geometry = item.get("geometry").unwrap_or(&Json::Null);
        let kind = geometry.get("type").map(text_of).unwrap_or_default();
        let is_point = kind == "Point";
        if !is_point && kind != "LineString" && kind != "MultiLineString" {
            draft.report.add(Event::OtherFeature, || format!("features[{index}] ({})", quoted(&kind)));
            continue;
        }
        let feature = Feature::read(item, geometry, Place::Item("features", index))?;
        if is_point {
            sites.push(add_site(feature.place, feature.facts, feature.vertices[0], draft)?);
        } else {
            lines.push(feature);
        }
    }
    for line in lines {
        add_line(line, &mut sites, draft)?;
    }
    Ok(())
}

impl<'a> Feature<'a> {
    fn read(item: &'a Json, geometry: &Json, place: Place) -> Result<Self, InputError> {
        let mut facts = item.get("properties").map(Facts::of_json).unwrap_or_default();
        if facts.get(Property::Id).is_none() {
            facts.set(Property::Id, item.get("id").map(text_of).unwrap_or_default());
        }
        let mut vertices = Vec::new();
        let is_valid = geometry.get("coordinates").and_then(|list| collect_vertices(list, &mut vertices)).is_some();
        if !is_valid || vertices.is_empty() {
            return Err(place.error("the coordinates must be pairs of numbers"));
        }
        Ok(Self { place, facts, vertices })
    }
}

/// Gathers the pairs in lists of any depth, in order.
fn collect_vertices(json: &Json, vertices: &mut Vec<Vertex>) -> Option<()> {
    let Json::List(parts) = json else { return None };
    if let [Json::List(_), ..] = **parts {
        return parts.iter().try_for_each(|part| collect_vertices(part, vertices));
    }
    let number = |index: usize| parts.get(index)?.as_text()?.parse::<f64>().ok().filter(|value| value.is_finite());
    vertices.push(Vertex { lon: number(0)?, lat: number(1)? });
    Some(())
}

fn add_site(place: Place, facts: Facts<'_>, at: Vertex, draft: &mut Draft) -> Result<Site, InputError> {
    let facts = facts.with(Property::Lon, at.lon.to_string()).with(Property::Lat, at.lat.to_string());
    Ok(Site { id: draft.add_node(place, &facts)?.to_owned(), at })
}

fn add_line(line: Feature<'_>, sites: &mut Vec<Site>, draft: &mut Draft) -> Result<(), InputError> {
    let Feature { place, mut facts, vertices } = line;
    let first = vertices[0];
    let last = vertices[vertices.len() - 1];
    let reach = SNAP * first.gap_to(last);
    let names_ends = facts.get(Property::Source).is_some() && facts.get(Property::Target).is_some();
    for (end, at) in [(Property::Source, first), (Property::Target, last)] {
        let name = facts.get(end).filter(|_| names_ends).map(str::to_owned);
        if name.as_ref().is_some_and(|name| draft.knows(name)) {
            continue;
        }
        let nearest = sites.iter().min_by(|one, other| one.at.gap_to(at).total_cmp(&other.at.gap_to(at)));
        let id = match nearest {
            Some(site) if site.at.gap_to(at) <= reach => site.id.clone(),
            _ => {
                let id = name.unwrap_or_else(|| format!("{}, {}", at.lat, at.lon));
                draft.report.add(Event::BareEnd, || quoted(&id));
                sites.push(add_site(place, Facts::default().with(Property::Id, &id), at, draft)?);
                id
            }
        };
        facts.set(end, id);
    }
    if facts.get(Property::Length).is_none()
        && vertices.len() > 2
        && let Some(km) = km_along(&vertices)
    {
        draft.report.add(Event::AlongLine, || format!("{km} km"));
        facts = facts.with_km(km);
    }
    draft.add_link(place, &facts)
}

impl Vertex {
    /// In degrees, which is exact enough to tell which point is nearest.
    fn gap_to(self, other: Self) -> f64 {
        (self.lon - other.lon).abs() + (self.lat - other.lat).abs()
    }

    fn on_earth(self) -> Option<Position> {
        (self.lon.abs() <= 180.0 && self.lat.abs() <= 90.0).then_some(Position::Geo { lon: self.lon, lat: self.lat })
    }
}

fn km_along(vertices: &[Vertex]) -> Option<f64> {
    let mut km = 0.0;
    for step in vertices.windows(2) {
        km += geo::distance_km(step[0].on_earth()?, step[1].on_earth()?)?;
    }
    Some((km * 10.0).round() / 10.0)
}
