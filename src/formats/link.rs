//! Documents in the fragment of an address: `name=1.` and then zlib-compressed JSON in URL-safe base64.

use super::embedded;
use crate::network::{InputError, Model, Scenario, limits};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

const VERSION: u32 = 1;
/// Chromium refuses longer addresses.
const MOST_CHARACTERS: usize = 2_000_000;

/// A scenario with what was being looked at. Share links and autosaves both hold one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    #[serde(with = "embedded")]
    pub scenario: Scenario,
    /// The position of the selected request.
    pub request: usize,
    pub model: Model,
}

/// The part after `name=`.
pub fn pack(document: &impl Serialize) -> Result<String, InputError> {
    let json = serde_json::to_vec(document).unwrap_or_default();
    let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&json, 6));
    if json.len() > limits::FILE_BYTES || packed.len() > MOST_CHARACTERS {
        return Err(InputError::new("this is too large for a link; save it as a file and send that"));
    }
    Ok(format!("{VERSION}.{packed}"))
}

/// The JSON text in a link.
pub fn unpack_text(packed: &str) -> Result<String, InputError> {
    let damaged = || InputError::new("the link is cut off or damaged; ask for it again, or for the file");
    let (version, body) = packed.split_once('.').ok_or_else(damaged)?;
    match version.parse::<u32>() {
        Ok(VERSION) => {}
        Ok(later) if later > VERSION => {
            return Err(InputError::new(format!("the link has version {later}, from a later release of eoncast")));
        }
        _ => return Err(damaged()),
    }
    // A sentence's full stop or bracket is often copied along with an address.
    let body = body.trim_end_matches(['.', ',', ')', ' ']);
    let bytes = URL_SAFE_NO_PAD.decode(body).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&bytes, limits::FILE_BYTES) {
        Ok(json) => String::from_utf8(json).map_err(|_| damaged()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            let limit = limits::FILE_BYTES / 1_000_000;
            Err(InputError::new(format!("the link unpacks to more than the size limit of {limit} MB")))
        }
        Err(_) => Err(damaged()),
    }
}

pub fn unpack<T: DeserializeOwned>(packed: &str) -> Result<T, InputError> {
    serde_json::from_str(&unpack_text(packed)?)
        .map_err(|error| InputError::new(format!("the link's content is not valid: {error}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::bundled;

    #[test]
    fn a_link_holds_the_whole_scenario_and_any_cut_is_noticed() {
        let snapshot = Snapshot { scenario: bundled::open("nobel-us").unwrap(), request: 0, model: Model::SsmLt };
        let packed = pack(&snapshot).unwrap();
        assert_eq!(unpack::<Snapshot>(&packed), Ok(snapshot));
        for length in 0..packed.len() {
            assert!(unpack_text(&packed[..length]).unwrap_err().to_string().contains("cut off"), "{length}");
        }
    }

    #[test]
    fn oversized_and_later_links_say_so() {
        let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; limits::FILE_BYTES + 1], 1);
        assert!(unpack_text(&format!("1.{}", URL_SAFE_NO_PAD.encode(bomb))).unwrap_err().to_string().contains("20 MB"));
        assert!(unpack_text("2.abc").unwrap_err().to_string().contains("later release"));
    }
}
