//! CSV for spreadsheets.

use std::borrow::Cow;

/// Rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe; numbers never do.
pub fn write<Cells: IntoIterator<Item: AsRef<str>>>(rows: impl IntoIterator<Item = Cells>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        // Writing to memory cannot fail.
        let _ = writer.write_record(row.into_iter().map(|cell| inert(cell.as_ref()).into_owned()));
    }
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

/// A cell that is empty where there is no value.
pub fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn inert(cell: &str) -> Cow<'_, str> {
    let formula = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    let number = cell.parse::<f64>().is_ok_and(f64::is_finite);
    if formula && !number { format!("'{cell}").into() } else { cell.into() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn formulas_stay_text_and_numbers_stay_numbers() {
        assert_eq!(
            super::write([["=1+1", "-2.5", "a,\"b\"", " @x", "Zürich"]]),
            "'=1+1,-2.5,\"a,\"\"b\"\"\",' @x,Zürich\n"
        );
    }
}
