//! The auxiliary graph, one layer at a time.

mod description;
mod selection;
mod strip;

pub use selection::LayerSelection;

use crate::draw::{Point, Svg, Target, layer};
use crate::solver::inspect::ArcFate;
use crate::ui::widgets::{Icon, icon_button, sentence};
use description::LayerDescription;
use leptos::prelude::*;
use strip::Strip;

/// All the layers in a strip, and the picture of the selected one.
#[component]
pub fn LayerExplorer(selection: LayerSelection) -> impl IntoView {
    let shown = Memo::new(move |_| LayerDescription::of_selected(selection));
    let name = move || shown.get().map(|layer| layer.name);
    let picture = move || shown.get().map(|layer| layer.picture).unwrap_or_default();
    let caption = move || match (shown.get(), selection.survey.get()) {
        (Some(layer), _) => layer.fate,
        (None, Some(Err(cause))) => sentence(&cause.to_string()),
        (None, Some(Ok(_))) => "There are no layers: every modulation needs more slots than a fibre has.".to_owned(),
        (None, None) => "Building the layers…".to_owned(),
    };
    let step_button = move |label: &'static str, icon: Icon, by: isize| {
        let exists = move || selection.neighbour(by).is_some();
        icon_button(label, icon, exists, move || selection.chosen.set(selection.neighbour(by)))
    };
    let fates = [ArcFate::Kept, ArcFate::Busy, ArcFate::IntoSender, ArcFate::Unreached];
    view! {
        <section class="centre explorer" aria-label="Layers">
            <Strip selection />
            <div class="row stepper">
                {step_button("Previous layer", Icon::Left, -1)}
                {step_button("Next layer", Icon::Right, 1)}
                <p aria-live="polite" data-testid="layer">
                    <strong>{name}</strong>
                    " "
                    {caption}
                </p>
            </div>
            <div
                class="picture"
                tabindex="0"
                role="group"
                aria-label="Picture of the layer"
                inner_html=picture
            ></div>
            <div class="key">{fates.map(arc_key)}</div>
        </section>
    }
}

fn arc_key(fate: ArcFate) -> impl IntoView {
    let layer::ArcStyle { colour, dashes, name, .. } = layer::style(fate);
    let line = Svg::fragment(Target::Page, |svg| {
        svg.line(Point::new(2.0, 5.0), Point::new(28.0, 5.0))
            .outline(colour, 2.0)
            .set("stroke-dasharray", dashes)
            .end();
    });
    view! {
        <span>
            <svg width="30" height="10" aria-hidden="true" inner_html=line></svg>
            {name}
        </span>
    }
}
