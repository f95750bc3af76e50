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

impl Property {
    pub const COUNT: usize = Self::KmSource as usize + 1;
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
        let among = |property, names: &[&str], key: &str| {
            names.iter().position(|&name| name == key).map(|rank| Self { property, rank, unit: None })
        };
        let named = NAMES.iter().find_map(|&(property, names)| among(property, names, &key));
        named.or_else(|| length(&key)).or_else(|| {
            let end = END_WORDS.iter().rev().fold(key.as_str(), |key, word| key.strip_suffix(word).unwrap_or(key));
            let end = END_WORDS.iter().find_map(|word| end.strip_prefix(word)).unwrap_or(end);
            let meaning = among(Property::Source, &SOURCES, end).or_else(|| among(Property::Target, &TARGETS, end))?;
            // A bare number is data, and "source" beats "source_name".
            let rank = meaning.rank * 2 + usize::from(end != key);
            key.contains(char::is_alphabetic).then_some(Self { rank, ..meaning })
        })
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

fn length(key: &str) -> Option<Meaning> {
    let rank = |stem: &str| {
        let bare = LENGTH_WORDS.iter().find_map(|word| stem.strip_prefix(word)).unwrap_or(stem);
        LENGTHS.iter().position(|&name| name == bare).or((bare == "weight").then_some(DOUBTFUL))
    };
    let with_unit = numbers::UNITS.iter().find_map(|&(name, km)| {
        let stem = key.strip_suffix(name)?;
        let stem = stem.strip_suffix("in").unwrap_or(stem);
        let alone = (stem.is_empty() && (name == "km" || name.len() > 2)) || LENGTH_WORDS.contains(&stem);
        let rank = if alone { 0 } else { rank(stem)?.min(LENGTHS.len()) };
        Some((rank + if km == 1.0 { 0 } else { 20 }, Some(km)))
    });
    let (rank, unit) = with_unit.or_else(|| rank(key).map(|rank| (rank + 40, None)))?;
    Some(Meaning { property: Property::Length, rank, unit })
}
