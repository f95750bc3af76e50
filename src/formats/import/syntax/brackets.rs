//! GML's keys, values and square brackets to a tree.

use super::{Lines, Place, tree::Tree};
use crate::network::{InputError, words::quoted};

pub fn parse(text: &str) -> Result<Tree, InputError> {
    let (mut tree, mut lines, mut rest) = (Tree::new(), Lines::new(text), text);
    while let Some(key) = token(&mut rest) {
        let line = lines.at(text.len() - rest.len());
        if key == "]" {
            tree.close(line)?;
            continue;
        }
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let message = format!("expected a key, not {}; text with spaces needs quotes", quoted(key));
            return Err(Place::Line(line).error(message));
        }
        match token(&mut rest) {
            Some("[") => tree.open(key, line)?,
            Some("\"") => return Err(Place::Line(line).error(format!("the quote after {} never ends", quoted(key)))),
            Some("]") | None => return Err(Place::Line(line).error(format!("{} has no value", quoted(key)))),
            Some(value) => tree.leaf(key, &unescape(value.trim_matches('"')), line),
        }
    }
    tree.finish()
}

/// Takes a bracket, a word or a string with its quotes off the front of `rest`.
fn token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    *rest = rest.trim_start();
    while rest.starts_with('#') {
        *rest = rest.split_once('\n')?.1.trim_start();
    }
    let length = match rest.chars().next()? {
        '[' | ']' => 1,
        '"' => rest[1..].find('"').map_or(1, |end| end + 2),
        _ => rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).unwrap_or(rest.len()),
    };
    let token;
    (token, *rest) = rest.split_at(length);
    Some(token)
}

/// Writers escape as XML does, or not at all.
fn unescape(text: &str) -> std::borrow::Cow<'_, str> {
    quick_xml::escape::unescape(text).unwrap_or(text.into())
}
