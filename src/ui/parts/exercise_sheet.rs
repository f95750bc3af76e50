//! What an exercise gives, on the screen and on a printed sheet.

use crate::draw::{Land, map};
use crate::lesson::{Exercise, Instance, Task};
use crate::network::words::{self, thousands};
use crate::network::{Direction, Link, Scenario, layout};
use crate::ui::widgets::{Fact, facts, table};
use leptos::prelude::*;

/// The goal, the request and the physics.
pub fn givens(exercise: &Exercise, instance: &Instance) -> impl IntoView + use<> {
    let scenario = &instance.scenario;
    let request = instance.request();
    let model = exercise.model;
    let mut lines = vec![
        Fact::new("Goal", goal(exercise, instance)),
        Fact::new("Request", format!("{} Gbit/s to {}", request.gbps, scenario.labels(&request.destinations))),
        Fact::new("Model", format!("{}: {}", model.label(), model.plain_words().to_lowercase())),
    ];
    for modulation in &scenario.modulations {
        let width = words::count(scenario.spectrum.width(request.gbps, modulation) as usize, "slot");
        let reach = thousands(modulation.reach_km);
        lines.push(Fact::new(&modulation.name, format!("{width} wide, reach {reach} km")));
    }
    lines.push(Fact::new("A split", format!("costs {} km of reach", thousands(scenario.span_km))));
    if !exercise.locked.is_empty() {
        lines.push(Fact::new("Locked", scenario.labels(&exercise.locked)));
    }
    facts(lines)
}

fn goal(exercise: &Exercise, instance: &Instance) -> String {
    match exercise.task {
        Task::Route => "The lowest highest slot, then the fewest slots, then the fewest slot-links".to_owned(),
        Task::Place { role, count, .. } => {
            let allowed = words::count(count, role.noun());
            format!("A highest slot of {} or less, by placing up to {allowed}", instance.target)
        }
    }
}

/// Only shown on paper.
pub fn printed(exercise: &Exercise, instance: &Instance, name: &str, number: &str) -> impl IntoView + use<> {
    let scenario = &instance.scenario;
    let request = instance.request();
    let positions = layout::positions(scenario);
    let picture = map::figure(scenario, &positions, &Land::default(), &request.destinations, &[]).svg;
    view! {
        <article class="printed" data-testid="sheet">
            <h2>{exercise.title.clone()}</h2>
            <div class="pairs">
                <p class="blank">"Name: "{name.to_owned()}</p>
                <p class="blank">"Student number: "{number.to_owned()}</p>
            </div>
            <p class="statement">{exercise.statement.clone()}</p>
            {givens(exercise, instance)}
            <div inner_html=picture></div>
            {link_table(scenario)}
            <p class="blank">"Your answer:"</p>
            <p class="blank"></p>
            <p class="blank"></p>
        </article>
    }
}

/// Every length and every busy slot, for where the map has no room.
pub fn link_table(scenario: &Scenario) -> impl IntoView + use<> {
    let header = vec![
        format!("Link ({} a fibre)", words::count(scenario.spectrum.slots as usize, "slot")),
        "km".to_owned(),
        "Busy in this direction".to_owned(),
        "Busy on the way back".to_owned(),
    ];
    let row = |link: &Link| {
        let name = words::joined([scenario.label(&link.a), scenario.label(&link.b)], " → ");
        let [there, back] = Direction::BOTH.map(|direction| busy_slots(link, direction));
        vec![name, thousands(link.km), there, back]
    };
    table("Links", header, scenario.links.iter().map(row).collect())
}

/// Such as "1–4, 7".
fn busy_slots(link: &Link, direction: Direction) -> String {
    let mut runs = Vec::new();
    for (first, last) in link.busy(direction).runs() {
        runs.push(if first == last { first.to_string() } else { format!("{first}–{last}") });
    }
    runs.join(", ")
}
