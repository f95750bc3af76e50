//! Bytes to text. Every file passes through here.

use crate::network::{InputError, limits};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a file. A guess at its encoding is added to `notes`.
pub fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Result<String, InputError> {
    limits::check_file_size(bytes.len() as u64)?;
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes, notes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.ok_or_else(|| InputError::new(format!("the file is not valid {} text", encoding.name())))?;
    Ok(text.into_owned())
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
        UTF_8
    } else {
        notes.push("The file is not UTF-8; it was read as Windows-1252. Check names with accents.".to_owned());
        WINDOWS_1252
    }
}
