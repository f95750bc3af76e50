//! JSON that is a table at heart: a list of rows, each a list of values or an object.

use super::facts::{entries, text_of};
use super::syntax::table::Table;
use super::tables::Sheet;
use crate::formats::json::Json;
use crate::network::InputError;

/// Records with more different keys than this are no table.
const MOST_KEYS: usize = 100;

/// The document itself if it is a table, or else those of its entries that are.
pub fn sheets(json: &Json) -> Result<Vec<Sheet>, InputError> {
    let mut sheets = Vec::new();
    let lists = entries(json).iter().map(|(key, value)| (&**key, value));
    for (key, list) in lists.chain([("", json)]) {
        if let Some(table) = table(list)? {
            sheets.push(Sheet::of_json(key, table));
        }
    }
    Ok(sheets)
}

fn table(list: &Json) -> Result<Option<Table>, InputError> {
    let Json::List(rows) = list else { return Ok(None) };
    let mut keys: Vec<&str> = Vec::new();
    for (key, _) in rows.iter().flat_map(entries) {
        if keys.len() <= MOST_KEYS && !keys.contains(&&**key) {
            keys.push(key);
        }
    }
    if keys.len() > MOST_KEYS {
        return Ok(None);
    }
    let mut table = Table::of_values();
    table.push(0, keys.iter().copied())?;
    for (row, number) in rows.iter().zip(1..) {
        match row {
            Json::List(values) if keys.is_empty() => table.push(number, values.iter().map(text_of))?,
            Json::Object(_) => {
                table.push(number, keys.iter().map(|key| row.get(key).map(text_of).unwrap_or_default()))?;
            }
            _ => return Ok(None),
        }
    }
    Ok((table.len() > 1).then_some(table))
}
