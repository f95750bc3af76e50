//! Numbers and lengths as files spell them.

use crate::network::{limits, words, words::quoted};

/// Each unit's name and its size in kilometres.
pub const UNITS: [(&str, f64); 16] = [
    ("km", 1.0),
    ("kms", 1.0),
    ("kilometers", 1.0),
    ("kilometres", 1.0),
    ("kilometer", 1.0),
    ("kilometre", 1.0),
    ("m", 0.001),
    ("meters", 0.001),
    ("metres", 0.001),
    ("meter", 0.001),
    ("metre", 0.001),
    ("mi", MILE),
    ("mile", MILE),
    ("miles", MILE),
    ("ft", MILE / 5280.0),
    ("feet", MILE / 5280.0),
];
const MILE: f64 = 1.609_344;
/// No number needs more bytes than this.
const LONGEST: usize = 400;

/// Whether `text` is one of the usual ways to write that there is no value.
pub fn is_blank(text: &str) -> bool {
    ["", "-", "–", "—", "?", "na", "n/a", "#n/a", "nan", "none", "null"]
        .iter()
        .any(|mark| mark.eq_ignore_ascii_case(text))
}

/// Whether `text` is a number in any notation, with or without a unit.
pub fn is_number(text: &str) -> bool {
    let (digits, name) = split_unit(text);
    digits.contains(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_digit() || ".,+-−eE".contains(c) || is_gap(c))
        && !digits.starts_with(['e', 'E'])
        && (name.is_empty() || unit(name).is_ok())
}

/// The kilometres in the unit of this name.
pub fn unit(name: &str) -> Result<f64, String> {
    let found = UNITS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|&(_, km)| km).ok_or_else(|| format!("{} is not a unit of length; use km, m or mi", quoted(name)))
}

fn split_unit(text: &str) -> (&str, &str) {
    let digits = text.trim_end_matches(char::is_alphabetic);
    if digits.is_empty() { (text, "") } else { (digits.trim_end(), &text[digits.len()..]) }
}

/// A mark between thousands that is never a decimal mark.
fn is_gap(c: char) -> bool {
    [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'].contains(&c)
}

/// Whether `text` is a whole number with `mark` between its thousands.
fn is_grouped(text: &str, mark: impl Fn(char) -> bool) -> bool {
    let mut groups = text.split(&mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let lead = |group: &str| (1..=3).contains(&group.len()) && digits(group) && !group.starts_with('0');
    text.contains(&mark) && groups.next().is_some_and(lead) && groups.all(|group| group.len() == 3 && digits(group))
}

/// How a file marks decimals, which settles what `1,200` and `1.200` mean.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Notation {
    /// `1.200` has decimals and `1,200` is refused.
    #[default]
    Unknown,
    Point,
    Comma,
    /// Both are refused.
    Doubtful,
}

impl Notation {
    /// The notation that the unambiguous `values` of a table show. Semicolons go with decimal commas.
    pub fn of<'a>(values: impl Iterator<Item = &'a str>, separator: char) -> Self {
        let (mut point, mut comma, mut open_comma) = (false, false, false);
        // The largest whole value, and the largest of those like 1.200 when read with decimals.
        let (mut whole, mut open_point) = (0.0_f64, 0.0_f64);
        for (digits, _) in values.filter(|value| is_number(value)).map(split_unit) {
            match digits.chars().rfind(|c| ".,".contains(*c)) {
                None => whole = whole.max(digits.parse().unwrap_or(0.0)),
                Some(',') if is_grouped(digits, |c| c == ',') => open_comma = true,
                Some('.') if is_grouped(digits, |c| c == '.') => {
                    open_point = open_point.max(digits.parse().unwrap_or(0.0))
                }
                Some(',') => comma = true,
                Some(_) => point = true,
            }
        }
        match (point, comma) {
            (true, false) => Self::Point,
            (false, true) => Self::Comma,
            (true, true) => Self::Doubtful,
            // Among whole numbers such as 600, 1.200 may be either.
            _ if whole > 0.0 && (separator == ';' || whole > 20.0 * open_point) => Self::Doubtful,
            _ if separator == ';' && open_comma => Self::Comma,
            _ => Self::Unknown,
        }
    }

    fn number(self, text: &str) -> Result<f64, String> {
        if self == Self::Doubtful && is_grouped(text, |c| c == '.') && text.matches('.').count() == 1 {
            return Err(format!("{} is ambiguous: write {} or {text}0", quoted(text), text.replace('.', "")));
        }
        let last_mark = text.rfind(['.', ',']).unwrap_or(text.len());
        let (whole, decimals) = text.split_at(last_mark);
        let only_groups = |mark: char, notation| {
            is_grouped(text, |c| c == mark) && (self == notation || text.matches(mark).count() > 1)
        };
        let plain = if only_groups(',', Self::Point) || only_groups('.', Self::Comma) {
            text.replace(['.', ','], "")
        } else if is_grouped(whole, |c| is_gap(c) || ".,".contains(c) && !decimals.starts_with(c)) {
            whole.replace(|c: char| !c.is_ascii_digit(), "") + decimals
        } else if self == Self::Comma && is_number(text) {
            text.replace(',', ".")
        } else {
            text.to_owned()
        };
        words::parse_number(&plain)
    }

    /// A length in kilometres and the size of the unit it was in, which is `default` unless `text` names one.
    pub fn length(self, text: &str, default: f64) -> Result<(f64, f64), String> {
        if text.len() > LONGEST || !is_number(text) {
            return Err(format!("the length {} is not a number of km, m or mi", quoted(text)));
        }
        let (digits, name) = split_unit(text);
        let size = if name.is_empty() { default } else { unit(name)? };
        let km = self.number(digits).map_err(|message| format!("the length {message}"))? * size;
        if km < 0.0 {
            Err(format!("the length {} is negative", quoted(text)))
        } else if km > limits::MAGNITUDE {
            Err(format!("the length {} is over the limit of {} km", quoted(text), words::thousands(limits::MAGNITUDE)))
        } else {
            Ok((if size == 1.0 { km } else { to_millimetres(km) }, size))
        }
    }
}

/// A node number that a numerical tool wrote as `1.0` or `1e+00`, or as `1`. Not `01`, which may be a code.
pub fn node_number(id: &str) -> Option<usize> {
    let number =
        id.parse().ok().filter(|&number: &f64| number.fract() == 0.0 && (0.0..1e9).contains(&number))? as usize;
    (id.contains(['.', '+']) || id == number.to_string()).then_some(number)
}

/// Rounds away the noise of sums and conversions.
pub fn to_millimetres(km: f64) -> f64 {
    (km * 1e6).round() / 1e6
}

/// A coordinate. It has no thousands, so a comma is a decimal comma.
pub fn coordinate(text: &str) -> Result<f64, String> {
    let number = (text.len() <= LONGEST).then(|| words::parse_number(&text.replace(',', ".")).ok()).flatten();
    let number = number.filter(|number| number.abs() <= limits::MAGNITUDE);
    number.ok_or_else(|| format!("{} is not a coordinate", quoted(text)))
}
