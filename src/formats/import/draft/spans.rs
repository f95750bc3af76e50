//! The spans and losses that a file gives for its links.

use super::Draft;
use crate::network::words::count;
use crate::network::{Link, Span};
use std::collections::HashMap;

/// GNPy puts more amplifiers into a longer fibre.
const LONGEST_KM: f64 = 150.0;
const DIVIDED_KM: f64 = 85.0;
const MOST_PARTS: f64 = 1_000.0;

/// For each fibre, by the ids of its ends, the spans of every line along it.
pub type SpansOnOffer = HashMap<[String; 2], Vec<Vec<Span>>>;

impl Draft {
    pub fn offer_spans(&mut self, ends: [&String; 2], spans: Vec<Span>) {
        self.spans.entry(ends.map(String::clone)).or_default().push(spans);
    }

    /// A link takes those of the first line that is as long as itself.
    pub(super) fn settle_spans(&mut self, links: &mut [Link]) {
        if self.spans.is_empty() {
            return;
        }
        let mut settled = 0;
        for link in links.iter_mut() {
            let mut lines = self.spans.remove(&[link.a.clone(), link.b.clone()]).unwrap_or_default();
            for mut back in self.spans.remove(&[link.b.clone(), link.a.clone()]).unwrap_or_default() {
                back.reverse();
                lines.push(back);
            }
            settled += usize::from(lines.iter().any(|spans| give_to(link, spans)));
        }
        self.report.say(format!(
            "{settled} of {} kept the spans and losses of one direction. They count once the scenario has a line.",
            count(links.len(), "link")
        ));
    }
}

/// Gives `link` the `spans` of one of its fibres, and says whether they fit it and are in a physical range.
fn give_to(link: &mut Link, spans: &[Span]) -> bool {
    let km: f64 = spans.iter().map(|span| span.km).sum();
    let is_physical = |span: &Span| {
        span.loss_db_per_km.is_none_or(|loss| Span::LOSSES.contains(&loss))
            && (0.0..=Span::MOST_EXTRA_DB).contains(&span.extra_db)
            && (0.0..MOST_PARTS * DIVIDED_KM).contains(&span.km)
    };
    if (km - link.km).abs() > 0.0005 * link.km || !spans.iter().all(is_physical) {
        return false;
    }
    // One long fibre says nothing of where its amplifiers stand.
    if let [Span { km: LONGEST_KM.., loss_db_per_km, extra_db: 0.0 }] = spans {
        link.loss_db_per_km = *loss_db_per_km;
        return true;
    }
    for &span in spans {
        let parts = if span.km > LONGEST_KM { (span.km / DIVIDED_KM).ceil() } else { 1.0 };
        let part = Span { km: span.km / parts, extra_db: span.extra_db / parts, ..span };
        link.spans.extend(std::iter::repeat_n(part, parts as usize));
    }
    true
}
