//! SNDlib's native format. Demands, paths, capacities and costs are left out.

use super::draft::{Draft, Frame};
use super::syntax::{Place, content_lines};
use super::{facts::Facts, vocabulary::Property};
use crate::network::{InputError, words::quoted};

pub fn recognises(text: &str) -> bool {
    content_lines(text).take(50).any(|(_, line)| opens(line, "NODES") || line.starts_with("?SNDlib"))
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    draft.frame = Some(Frame::Degrees);
    let name = text.lines().take(10).find_map(|line| line.trim().strip_prefix("# network "));
    draft.name = name.unwrap_or_default().trim().to_owned();
    section(text, "NODES", |place, line| {
        let mut facts = Facts::default();
        match entry(line) {
            Some((id, [x, y])) => facts = facts.with(Property::Id, id).with(Property::X, x).with(Property::Y, y),
            None => match line.trim_end_matches([' ', '(', ')']) {
                id if !id.is_empty() && !id.contains(['(', ' ', '\t']) => facts.set(Property::Id, id),
                _ => return Err(place.error(format!("expected NAME ( LONGITUDE LATITUDE ), not {}", quoted(line)))),
            },
        }
        draft.add_node(place, &facts)
    })?;
    section(text, "LINKS", |place, line| {
        let fault = || place.error(format!("expected NAME ( SOURCE TARGET ), not {}", quoted(line)));
        let (_, [a, b]) = entry(line).ok_or_else(fault)?;
        draft.add_link(place, &Facts::default().with(Property::Source, a).with(Property::Target, b))
    })?;
    Ok(draft)
}

fn opens(line: &str, section: &str) -> bool {
    line.split_once('(')
        .is_some_and(|(name, rest)| name.trim().eq_ignore_ascii_case(section) && ["", ")"].contains(&rest.trim()))
}

/// Hands each line of a section to `read`.
fn section<'a>(
    text: &'a str,
    name: &str,
    mut read: impl FnMut(Place, &'a str) -> Result<(), InputError>,
) -> Result<(), InputError> {
    let mut lines = content_lines(text);
    let missing = || InputError::new(format!("this SNDlib file has no {name} section"));
    let (start, opening) = lines.find(|(_, line)| opens(line, name)).ok_or_else(missing)?;
    if opening.ends_with(')') {
        return Ok(());
    }
    for (place, line) in lines {
        if line == ")" {
            return Ok(());
        }
        read(place, line)?;
    }
    Err(start.error(format!("the {name} section is never closed; the file may be cut off")))
}

/// The parts of `name ( first second ) …`.
fn entry(line: &str) -> Option<(&str, [&str; 2])> {
    let (name, rest) = line.split_once('(')?;
    let mut words = rest.split_once(')')?.0.split_whitespace().map(|word| word.trim_end_matches(','));
    let pair = [words.next()?, words.next()?];
    words.next().is_none().then_some((name.trim(), pair))
}
