//! Hierarchies in JSON, as plans, allocations and answers hold them.

use super::fields::Field;
use crate::network::{Gsnr, Hierarchy, Model, Visit};

pub fn model(field: Field<'_>) -> Option<Model> {
    field.choice(&Model::ALL.map(|model| (model.code(), model)))
}

pub fn hierarchies(list: Field<'_>) -> Option<Vec<Hierarchy>> {
    list.each(|item, _| {
        let item = item.object(&["modulation", "first_slot", "last_slot", "visits"])?;
        Some(Hierarchy {
            modulation: item.need("modulation")?.text()?,
            first_slot: item.need("first_slot")?.whole()?,
            last_slot: item.need("last_slot")?.whole()?,
            visits: item.need("visits")?.each(|item, _| visit(item))?,
        })
    })
}

fn visit(item: Field<'_>) -> Option<Visit> {
    let item = item.object(&["node", "parent", "drop", "gsnr_db"])?;
    Some(Visit {
        node: item.need("node")?.text()?,
        parent: item.get("parent").and_then(parent),
        drop: item.get("drop").and_then(Field::flag).unwrap_or(false),
        gsnr_db: item.get("gsnr_db").and_then(Field::number).map(Gsnr::from),
    })
}

fn parent(field: Field<'_>) -> Option<usize> {
    // A negative parent is a broken rule, for the verifier to name, and not a broken file.
    if field.number()? < 0.0 {
        return Some(usize::MAX);
    }
    Some(field.whole()? as usize)
}
