//! A set of slots as a short text: `bits:`, and then a bit for each slot in URL-safe base64.

use crate::network::{SlotSet, limits};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

const PREFIX: &str = "bits:";

pub fn write(slots: &SlotSet) -> String {
    let mut text = PREFIX.to_owned();
    URL_SAFE_NO_PAD.encode_string(slots.to_bytes(), &mut text);
    text
}

/// Whether `text` is meant to be read by [`read`].
pub fn is_packed(text: &str) -> bool {
    text.trim_start().starts_with(PREFIX)
}

pub fn read(text: &str) -> Result<SlotSet, String> {
    let body = text.trim().trim_start_matches(PREFIX);
    let Ok(bytes) = URL_SAFE_NO_PAD.decode(body) else {
        return Err(format!("what follows \"{PREFIX}\" must be URL-safe base64 without padding"));
    };
    SlotSet::from_bytes(&bytes).ok_or_else(|| format!("there are bits for more than {} slots", limits::SLOTS))
}
