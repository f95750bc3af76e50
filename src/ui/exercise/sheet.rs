//! What an exercise gives, on the screen and on a printed sheet.

use crate::draw::{Land, map};
use crate::editor::Document;
use crate::lesson::{Exercise, Instance, Task};
use crate::network::words::{self, thousands};
use crate::network::{Direction, Link};
use crate::ui::widgets::table;
use leptos::prelude::*;

pub fn givens(exercise: &Exercise, instance: &Instance) -> impl IntoView + use<> {
    let (scenario, request) = (&instance.scenario.0, &instance.scenario.0.requests[0]);
    let goal = match exercise.task {
        Task::Route => "The lowest highest slot, then the fewest slots, then the fewest slot-links".to_owned(),
        Task::Place { role, count, .. } => format!(
            "A highest slot of {} or less, by placing up to {}",
            instance.target,
            words::count(count, role.noun())
        ),
    };
    let mut lines = vec![
        ("Goal".to_owned(), goal),
        ("Request".to_owned(), format!("{} Gbit/s to {}", request.gbps, scenario.labels(&request.destinations))),
        ("Model".to_owned(), format!("{}: {}", exercise.model.label(), exercise.model.plain_words().to_lowercase())),
    ];
    for format in &scenario.modulations {
        let width = words::count(scenario.spectrum.width(request.gbps, format) as usize, "slot");
        lines.push((format.name.clone(), format!("{width} wide, reach {} km", thousands(format.reach_km))));
    }
    lines.push(("A split".to_owned(), format!("costs {} km of reach", thousands(scenario.span_km))));
    lines.extend((!exercise.locked.is_empty()).then(|| ("Locked".to_owned(), scenario.labels(&exercise.locked))));
    view! { <dl class="facts">{lines.into_iter().map(|(name, text)| view! { <dt>{name}</dt><dd>{text}</dd> }).collect_view()}</dl> }
}

/// Only shown on paper.
pub fn view(exercise: &Exercise, instance: &Instance, student: String, name: String) -> impl IntoView + use<> {
    let Document { scenario, positions, .. } = Document::new(instance.scenario.0.clone());
    let (picture, _) = map::figure(&scenario, &positions, &Land::default(), &scenario.requests[0].destinations, &[]);
    let row = |link: &Link| {
        let run = |(first, last)| if first == last { format!("{first}") } else { format!("{first}–{last}") };
        let busy = Direction::BOTH.map(|way| link.busy(way).runs().into_iter().map(run).collect::<Vec<_>>().join(", "));
        [format!("{} → {}", scenario.label(&link.a), scenario.label(&link.b)), thousands(link.km)]
            .into_iter()
            .chain(busy)
            .collect()
    };
    let header = [
        &format!("Link ({} a fibre)", words::count(scenario.spectrum.slots as usize, "slot")),
        "km",
        "Busy in this direction",
        "Busy on the way back",
    ]
    .map(str::to_owned);
    view! {
        <article class="printed" data-testid="sheet">
            <h2>{exercise.title.clone()}</h2>
            <div class="pairs"><p class="blank">"Name: "{name}</p><p class="blank">"Student number: "{student}</p></div>
            <p class="statement">{exercise.statement.clone()}</p>
            {givens(exercise, instance)}
            <div inner_html=picture></div>
            {table("Links".into(), header.into(), scenario.links.iter().map(row).collect())}
            <p class="blank">"Your answer:"</p><p class="blank"></p><p class="blank"></p>
        </article>
    }
}
