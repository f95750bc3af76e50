//! The names that files give to the properties of nodes and links.

use super::numbers;

#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    Id,
    Name,
    Role,
    Lon,
    Lat,
    X,
    Y,
    XKm,
    YKm,
    Source,
    Target,
    Length,
    Unit,
    KmSource,
}

/// What a key or a column heading stands for.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub property: Property,
    /// Of two keys for one property, the one of lower rank is used.
    pub rank: usize,
    /// Kilometres in the unit that the key names.
    pub unit: Option<f64>,
}

/// Keys from this rank on, such as `weight`, may well hold something else.
pub const DOUBTFUL: usize = 1000;

const NAMES: [(Property, &[&str]); 11] = [
    (Property::Id, &["id", "nodeid", "uid"]),
    (Property::Name, &["name", "label", "nodename", "city"]),
    (Property::Role, &["role"]),
    (Property::Lon, &["lon", "longitude", "lng", "long"]),
    (Property::Lat, &["lat", "latitude"]),
    (Property::X, &["x", "xcoord", "posx"]),
    (Property::Y, &["y", "ycoord", "posy"]),
    (Property::XKm, &["xkm"]),
    (Property::YKm, &["ykm"]),
    (Property::Unit, &["lengthunits", "lengthunit", "distanceunits", "distanceunit", "units", "unit"]),
    (Property::KmSource, &["kmsource"]),
];

const SOURCES: [&str; 16] = [
    "source", "src", "from", "origin", "start", "origem", "origen", "origine", "quelle", "von", "de", "u", "a", "1",
    "i", "s",
];
const TARGETS: [&str; 19] = [
    "target",
    "dst",
    "to",
    "destination",
    "dest",
    "tgt",
    "end",
    "destino",
    "ziel",
    "nach",
    "para",
    "vers",
    "sink",
    "v",
    "b",
    "z",
    "2",
    "j",
    "t",
];
/// Words that may stand before or after the name of a link's end.
const END_WORDS: [&str; 7] = ["node", "site", "city", "vertex", "endpoint", "name", "id"];

const LENGTHS: [&str; 15] = [
    "length",
    "distance",
    "dist",
    "len",
    "distancia",
    "distanza",
    "distanz",
    "entfernung",
    "lange",
    "laenge",
    "longueur",
    "comprimento",
    "lunghezza",
    "lenght",
    "span",
];
/// Words that may stand before the name of a length.
const LENGTH_WORDS: [&str; 10] =
    ["link", "edge", "fiber", "fibre", "span", "route", "cable", "total", "physical", "computed"];

impl Meaning {
    pub fn plain(property: Property) -> Self {
        Self { property, rank: 0, unit: None }
    }

    /// Letter case, accents, spaces and punctuation do not matter.
    pub fn of(key: &str) -> Option<Self> {
        let key = letters(key);
        for (property, names) in NAMES {
            if let Some(meaning) = among(property, names, &key) {
                return Some(meaning);
            }
        }
        length(&key).or_else(|| link_end(&key))
    }
}

/// The key's letters and digits, in lower case and without accents.
pub fn letters(key: &str) -> String {
    let plain = |c| match c {
        'á' | 'à' | 'â' | 'ä' | 'ã' => 'a',
        'é' | 'è' | 'ê' => 'e',
        _ => c,
    };
    key.chars().take(80).flat_map(char::to_lowercase).filter(|c| c.is_alphanumeric()).map(plain).collect()
}

/// `property`, if `key` is one of its `names`. Earlier names are better.
fn among(property: Property, names: &[&str], key: &str) -> Option<Meaning> {
    let rank = names.iter().position(|&name| name == key)?;
    Some(Meaning { property, rank, unit: None })
}

fn link_end(key: &str) -> Option<Meaning> {
    // A bare number is data.
    if !key.contains(char::is_alphabetic) {
        return None;
    }
    let mut end = key;
    for word in END_WORDS.iter().rev() {
        end = end.strip_suffix(word).unwrap_or(end);
    }
    let end = END_WORDS.iter().find_map(|word| end.strip_prefix(word)).unwrap_or(end);
    let meaning = among(Property::Source, &SOURCES, end).or_else(|| among(Property::Target, &TARGETS, end))?;
    // "source" beats "source_name".
    Some(Meaning { rank: meaning.rank * 2 + usize::from(end != key), ..meaning })
}

/// A key that names kilometres is best, then one that names another unit, then one that names none.
fn length(key: &str) -> Option<Meaning> {
    const OTHER_UNIT: usize = 20;
    const NO_UNIT: usize = 40;
    for (name, km) in numbers::UNITS {
        let Some(stem) = key.strip_suffix(name) else { continue };
        let stem = stem.strip_suffix("in").unwrap_or(stem);
        let is_unit_alone = stem.is_empty() && (name == "km" || name.len() > 2);
        let rank = if is_unit_alone || LENGTH_WORDS.contains(&stem) {
            0
        } else if let Some(rank) = length_rank(stem) {
            rank.min(LENGTHS.len())
        } else {
            continue;
        };
        let penalty = if km == 1.0 { 0 } else { OTHER_UNIT };
        return Some(Meaning { property: Property::Length, rank: rank + penalty, unit: Some(km) });
    }
    Some(Meaning { property: Property::Length, rank: length_rank(key)? + NO_UNIT, unit: None })
}

fn length_rank(stem: &str) -> Option<usize> {
    let bare = LENGTH_WORDS.iter().find_map(|word| stem.strip_prefix(word)).unwrap_or(stem);
    if bare == "weight" {
        return Some(DOUBTFUL);
    }
    LENGTHS.iter().position(|&name| name == bare)
}
