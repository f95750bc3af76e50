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
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(InputError::new(format!("the file is {what}")));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes, notes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.ok_or_else(|| {
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let line = text.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count() + 1;
        InputError::at(format!("line {line}"), format!("this is not valid {} text", encoding.name()))
    })?;
    // Saving twice can double the byte-order mark, and old Windows tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err(InputError::new("the file holds binary data, not text"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn unmarked_encoding(bytes: &[u8], notes: &mut Vec<String>) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let mostly_zero =
        |start: usize| head.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len();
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
    let accents = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    accents > 2 * bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// The code page that an XML declaration names.
fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
}
