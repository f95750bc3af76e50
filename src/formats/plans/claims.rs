//! Reads what a plans file claims.

use super::VERSION;
use crate::formats::fields::{self, Field};
use crate::formats::{json::Json, routes};
use crate::network::{Hierarchy, InputError, Model};
use crate::plan::Status;

/// What a file says about one request. Any part may be left out of a plan that was written by hand.
pub struct Claim {
    pub request: Option<String>,
    pub model: Option<Model>,
    pub status: Option<Status>,
    pub max_slot: Option<u32>,
    pub slot_count: Option<u32>,
    pub slot_links: Option<u32>,
    pub spectrum_gaps: Option<u32>,
    pub hierarchies: Vec<Hierarchy>,
}

pub fn read(text: &str) -> Result<Vec<Claim>, InputError> {
    let json = Json::parse(text)?;
    fields::check_version(&json, "a plans file", VERSION)?;
    fields::read_all(&json, |root| root.need("plans").and_then(|list| list.each(claim)).unwrap_or_default())
}

fn claim(item: Field<'_>, _: usize) -> Option<Claim> {
    // Other keys are passed over, since later releases and other programs add their own.
    if !matches!(item.json(), Json::Object(_)) {
        return item.fail("must be an object");
    }
    let statuses = Status::ALL.map(|status| (status.code(), status));
    let status = item.get("status").and_then(|status| status.choice(&statuses));
    let unrouted = matches!(status, Some(Status::Blocked | Status::Unknown));
    let hierarchies = if unrouted { item.get("hierarchies") } else { item.need("hierarchies") };
    Some(Claim {
        request: item.get("request").and_then(Field::text),
        model: item.get("model").and_then(routes::model),
        status,
        max_slot: item.get("max_slot").and_then(Field::whole),
        slot_count: item.get("slot_count").and_then(Field::whole),
        slot_links: item.get("slot_links").and_then(Field::whole),
        spectrum_gaps: item.get("spectrum_gaps").and_then(Field::whole),
        hierarchies: hierarchies.and_then(routes::hierarchies).unwrap_or_default(),
    })
}
