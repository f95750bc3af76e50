//! NetworkX's own edge list, whose lines end in a Python dictionary: `a b {'weight': 120}`.

use super::{draft::Draft, facts::Facts, syntax::content_lines, vocabulary::Property};
use crate::network::{InputError, words::quoted};

pub fn recognises(text: &str) -> bool {
    content_lines(text).next().is_some_and(|(_, line)| parts(line).is_some())
}

pub fn read(text: &str, draft: &mut Draft) -> Result<(), InputError> {
    for (place, line) in content_lines(text) {
        let fault = || place.error(format!("expected SOURCE TARGET {{ATTRIBUTES}}, not {}", quoted(line)));
        let ([a, b], attributes) = parts(line).ok_or_else(fault)?;
        let mut facts = Facts::default();
        for entry in attributes.split(',') {
            let Some((key, value)) = entry.split_once(':') else { continue };
            let value = value.trim_start().trim_start_matches("np.float64(");
            facts.add(key.trim_matches([' ', '\'', '"']), value.trim_matches([' ', '\'', '"', ')']));
        }
        draft.mention(place, a)?;
        draft.mention(place, b)?;
        draft.add_link(place, &facts.with(Property::Source, a).with(Property::Target, b))?;
    }
    Ok(())
}

/// The two ends, and the text between the braces.
fn parts(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let mut ends = ends.split([' ', '\t', ',', ';']).filter(|end| !end.is_empty());
    let pair = [ends.next()?, ends.next()?];
    ends.next().is_none().then_some((pair, attributes))
}
