//! Bytes to text. Every file passes through here.

use crate::network::{InputError, limits};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How files that are not text begin, and what to do about each.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV, or unpack the archive"),
    (b"\xd0\xcf\x11\xe0", "an Office document; save the sheet as CSV"),
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
];

/// Decodes a file to text whose lines end in `\n`. A guess at its encoding is added to `notes`.
pub fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Result<String, InputError> {
    limits::check_file_size(bytes.len() as u64)?;
    for (start, what) in NOT_TEXT {
        if bytes.starts_with(start) {
            return Err(InputError::new(format!("the file is {what}")));
        }
    }
    let (encoding, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark_length)) => (encoding, &bytes[mark_length..]),
        None => (unmarked_encoding(bytes, notes), bytes),
    };
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(body) else {
        return Err(first_damage(body, encoding));
    };
    // Saving twice can double the byte-order mark, and old Windows tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err(InputError::new("the file holds binary data, not text"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Names the first line that is not valid in `encoding`.
fn first_damage(bytes: &[u8], encoding: &'static Encoding) -> InputError {
    let (text, _) = encoding.decode_without_bom_handling(bytes);
    let intact = text.split('\u{fffd}').next().unwrap_or_default();
    let line = intact.matches('\n').count() + 1;
    InputError::at(format!("line {line}"), format!("this is not valid {} text", encoding.name()))
}

fn unmarked_encoding(bytes: &[u8], notes: &mut Vec<String>) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let mostly_zero = |start: usize| {
        let every_other = head.iter().skip(start).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() * 4 > head.len()
    };
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        // Editors keep an XML declaration when they save as UTF-8, and other text is rarely valid UTF-8 by chance.
        UTF_8
    } else if let Some(declared) = declared_encoding(head) {
        declared
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        notes.push("The file is not UTF-8; it was read as Windows-1252. Check names with accents.".to_owned());
        WINDOWS_1252
    }
}

/// Whether the file is UTF-8 with a few damaged bytes, which any code page would garble throughout.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut accents = 0;
    let mut damaged = 0;
    for chunk in bytes.utf8_chunks() {
        accents += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            damaged += 1;
        }
    }
    accents > 2 * damaged
}

/// The code page that an XML declaration names.
fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let (_, value) = declaration.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
    let encoding = Encoding::for_label(label.as_bytes())?;
    (encoding != UTF_8 && encoding.is_ascii_compatible()).then_some(encoding)
}
