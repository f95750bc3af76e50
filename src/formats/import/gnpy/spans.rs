//! The spans of a line between two sites.

use super::{Equipment, Kind};
use crate::network::Span;

/// An amplifier follows each fibre, unless a splice does.
pub fn along<'a>(line: impl Iterator<Item = &'a Equipment<'a>>) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let mut is_spliced = false;
    for element in line {
        let own = Span { km: element.km, loss_db_per_km: element.loss_db_per_km, extra_db: element.extra_db };
        match (element.kind, spans.last_mut()) {
            (Kind::Fibre, Some(last)) if is_spliced => *last = joined(*last, own),
            (Kind::Fibre, _) => spans.push(own),
            (Kind::Splice, Some(last)) => last.extra_db += own.extra_db,
            _ => {}
        }
        is_spliced = element.kind == Kind::Splice;
    }
    spans
}

fn joined(one: Span, other: Span) -> Span {
    let km = one.km + other.km;
    let loss_db_per_km = match (one.loss_db_per_km, other.loss_db_per_km) {
        (Some(first), Some(second)) if km > 0.0 => Some((first * one.km + second * other.km) / km),
        (first, second) => first.or(second),
    };
    Span { km, loss_db_per_km, extra_db: one.extra_db + other.extra_db }
}
