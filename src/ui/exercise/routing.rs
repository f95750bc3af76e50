//! "Beat the solver": drawing hierarchies hop by hop, marked by the verifier.

use super::Attempt;
use crate::draw::map::Part;
use crate::editor::Document;
use crate::lesson::{Draft, mark_routes};
use crate::network::{Hierarchy, Scenario, words};
use crate::plan::{Rule, Violation, describe, verify};
use crate::ui::browser;
use crate::ui::map::{Gesture, Scene};
use crate::ui::widgets::{Field, each, icon_button, icons, select, sentence, swatch};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
struct Pad {
    scenario: StoredValue<Arc<Scenario>>,
    draft: RwSignal<Draft>,
    earlier: RwSignal<Vec<Draft>>,
    /// Why the last click did nothing.
    refusal: RwSignal<Option<String>>,
}

impl Pad {
    fn change(self, change: impl FnOnce(&mut Draft, &Scenario)) {
        let (before, mut after) = (self.draft.get(), self.draft.get());
        self.refusal.set(None);
        change(&mut after, &self.scenario.get_value());
        if after != before {
            self.earlier.write().push(before);
            self.draft.set(after);
        }
    }

    fn undo(self) {
        self.earlier.write().pop().into_iter().for_each(|draft| self.draft.set(draft));
    }

    /// The id of the node at the tip, and whether it drops there.
    fn tip(self) -> Option<(String, bool)> {
        let draft = self.draft.get();
        let visit = draft.hierarchies.get(draft.tip?.0)?.visits.get(draft.tip?.1)?;
        Some((visit.node.clone(), visit.drop))
    }
}

pub fn view(attempt: Attempt) -> impl IntoView {
    let (instance, model) = (attempt.instance.get_value(), attempt.exercise.get_value().model);
    let (document, destinations) =
        (Document::new(instance.scenario.0.clone()), instance.scenario.0.requests[0].destinations.clone());
    let draft = RwSignal::new(Draft { hierarchies: attempt.work.get().hierarchies, tip: None });
    let pad = Pad {
        scenario: StoredValue::new(document.scenario.clone()),
        draft,
        earlier: RwSignal::default(),
        refusal: RwSignal::default(),
    };
    Effect::watch(
        move || draft.get(),
        move |draft, _, _| attempt.work.write().hierarchies.clone_from(&draft.hierarchies),
        false,
    );

    browser::on_undo_keys(move |again| {
        if !again && !attempt.revealed.get() {
            pad.undo()
        }
    });

    let shown =
        Memo::new(
            move |_| if attempt.revealed.get() { instance.best.hierarchies.clone() } else { draft.get().hierarchies },
        );
    let broken = Memo::new(move |_| {
        let scenario = pad.scenario.get_value();
        // The light is still on its way at the tip, so ending there is no fault yet.
        let at_tip =
            |broken: &Violation| broken.rule == Rule::Leaf && broken.hierarchy.zip(broken.visit) == draft.get().tip;
        verify(&scenario, &scenario.requests[0], model, &shown.get())
            .into_iter()
            .map(|broken| (at_tip(&broken) || broken.rule == Rule::Unserved, broken))
            .collect::<Vec<_>>()
    });
    let respond = move |gesture| match gesture {
        _ if attempt.revealed.get() => {}
        Gesture::Tap(Some(Part::Node(id)), _) => {
            pad.change(|draft, scenario| pad.refusal.set(draft.click(scenario, &id).err()))
        }
        Gesture::Escape => pad.change(|draft, _| draft.tip = None),
        _ => {}
    };
    let faulty = Memo::new(move |_| {
        broken
            .get()
            .iter()
            .filter(|broken| !broken.0)
            .filter_map(|broken| place(&broken.1, &shown.get()))
            .collect::<Vec<_>>()
    });
    let tip = move || pad.tip().filter(|_| !attempt.revealed.get()).map(|tip| Part::Node(tip.0));
    let scene = Scene {
        marked: Signal::derive(move || tip().filter(|tip| !faulty.read().contains(tip)).into_iter().collect()),
        faulty: faulty.into(),
        on_gesture: Callback::new(respond),
        ..Scene::new(document.into(), destinations.into(), shown.into())
    };
    let hint = Signal::derive(move || match (pad.refusal.get(), pad.tip()) {
        (Some(refusal), _) => refusal,
        (_, Some((id, _))) => {
            format!("The light is at {}. Click a neighbour to go on.", pad.scenario.get_value().label(&id))
        }
        _ => "Click a data centre, the square, to start a hierarchy.".to_owned(),
    });
    let mark = Memo::new(move |_| Some(mark_routes(&attempt.instance.get_value(), model, &shown.get())));
    let faults = move || {
        let (open, faults): (Vec<_>, Vec<_>) = broken.get().into_iter().partition(|broken| broken.0);
        let unserved: Vec<String> =
            open.iter().filter(|open| open.1.rule == Rule::Unserved).filter_map(|open| open.1.node.clone()).collect();
        let left = match unserved.is_empty() {
            true => open.first().map(|open| sentence(&open.1.message)),
            false => Some(format!("Still to serve: {}.", pad.scenario.get_value().labels(&unserved))),
        };
        let fault = |(_, broken): (bool, Violation)| view! { <li>{sentence(&broken.message)}<small>{sentence(broken.rule.title())}</small></li> };
        view! { <ul class="faults" data-testid="faults">{faults.into_iter().map(fault).collect_view()}</ul><p class="soft">{left}</p> }
    };
    let panel = view! {
        <div class="stack" aria-live="polite">{faults}</div>
        <fieldset class="stack" disabled=attempt.revealed aria-label="Hierarchies">
            {controls(pad)}
            {each(move || 0..shown.read().len(), move |index| card(pad, shown, index))}
        </fieldset>
    };
    attempt.lay_out(scene, hint, mark.into(), panel.into_any())
}

/// The fibre or node at which a rule is broken.
fn place(broken: &Violation, hierarchies: &[Hierarchy]) -> Option<Part> {
    let fibre = || {
        let visits = &hierarchies.get(broken.hierarchy?)?.visits;
        let visit = visits.get(broken.visit?)?;
        Some(Part::Link(visits.get(visit.parent?)?.node.clone(), visit.node.clone()))
    };
    fibre().filter(|_| matches!(broken.rule, Rule::FreeSlots | Rule::Overlap)).or(broken.node.clone().map(Part::Node))
}

fn controls(pad: Pad) -> impl IntoView {
    let wanted = move || pad.tip().filter(|tip| pad.scenario.get_value().requests[0].destinations.contains(&tip.0));
    view! {
        <div class="row">
            <button disabled=move || pad.earlier.read().is_empty() on:click=move |_| pad.undo()>"Undo"</button>
            <button disabled=move || pad.tip().is_none() on:click=move |_| pad.change(|draft, _| draft.tip = None)>"New hierarchy"</button>
            <button hidden=move || wanted().is_none() on:click=move |_| pad.change(|draft, _| draft.toggle_drop())>
                {move || if wanted().is_some_and(|tip| tip.1) { "Do not drop here" } else { "Drop here" }}
            </button>
        </div>
    }
}

/// One hierarchy's modulation and block, and its visits, from any of which a branch can start.
fn card(pad: Pad, shown: Memo<Vec<Hierarchy>>, index: usize) -> impl IntoView {
    let (own, scenario) = (Memo::new(move |_| shown.read().get(index).cloned()), move || pad.scenario.get_value());
    let names = move || scenario().modulations.iter().map(|format| format.name.clone()).collect::<Vec<_>>();
    let set = move |modulation: Option<String>, first: Option<u32>| {
        let Some(own) = own.get() else { return };
        pad.change(|draft, scenario| {
            draft.set_layer(scenario, index, &modulation.unwrap_or(own.modulation), first.unwrap_or(own.first_slot))
        });
    };
    let format = select(
        "Modulation",
        false,
        names,
        move || names().iter().position(|name| own.get().is_some_and(|own| own.modulation == *name)),
        move |at| set(names().get(at).cloned(), None),
    );
    let first = Field::whole(
        "First slot",
        move || Some(own.get()?.first_slot),
        move |slot| {
            let slots = scenario().spectrum.slots;
            (1..=slots)
                .contains(&slot)
                .then(|| set(None, Some(slot)))
                .ok_or_else(|| format!("must be between 1 and {slots}"))
        },
    );
    let visits = move || {
        let own = own.get()?;
        let visit = |at: usize| {
            let (visit, trail) = (&own.visits[at], describe::trail(&scenario(), &own, at, ", then "));
            let label = format!("{}{}", if visit.drop { "◉ " } else { "" }, scenario().label(&visit.node));
            view! {
                <li>
                    <button class="chip" title=format!("Go on from {trail}") aria-pressed=move || (pad.draft.get().tip == Some((index, at))).to_string()
                        on:click=move |_| pad.change(|draft, _| draft.tip = Some((index, at)))>{label}</button>
                </li>
            }
        };
        Some((0..own.visits.len()).map(visit).collect_view())
    };
    view! {
        <div class="drawn stack" role="group" aria-label=format!("Hierarchy {}", index + 1)>
            <div class="spread">
                <h3>{swatch(index)}{move || own.get().map(|own| sentence(&words::slots(own.first_slot, own.last_slot)).replace('.', ""))}</h3>
                {icon_button(format!("Delete hierarchy {}", index + 1), icons::ERASE, || true, move || pad.change(|draft, _| draft.remove(index)))}
            </div>
            <div class="pairs">{format}{first.view()}</div>
            <ul class="chips" aria-label="Visits">{visits}</ul>
            <p class="soft">"To branch, pick an earlier visit here."</p>
        </div>
    }
}
