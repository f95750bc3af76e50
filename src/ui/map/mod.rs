//! The interactive map. It turns pointer and keyboard input into gestures, and leaves their meaning to its owner.

mod input;

use super::widgets::{icon_button, icons, symbol, unique_id};
use super::{app::App, browser};
use crate::draw::map::{Emphasis, LEGEND, Map, Part};
use crate::draw::{Camera, Colour, Point, Svg, Target};
use crate::editor::{Document, Tool};
use crate::network::{Hierarchy, Position};
use input::{Drag, Input};
use leptos::{html::Div, prelude::*};

pub enum Gesture {
    /// A click, a tap or Enter.
    Tap(Option<Part>, Position),
    Move(String, Position),
    Connect(String, String),
    Add(Position),
    Delete(Part),
    Rename(Part),
    Escape,
}

/// What a map shows and whom it tells.
#[derive(Clone, Copy)]
pub struct Scene {
    pub document: Signal<Document>,
    pub destinations: Signal<Vec<String>>,
    pub hierarchies: Signal<Vec<Hierarchy>>,
    pub lit: RwSignal<Option<String>>,
    pub step: Signal<Option<usize>>,
    /// Parts with a yellow halo, and parts with a red one.
    pub marked: Signal<Vec<Part>>,
    pub faulty: Signal<Vec<Part>>,
    /// Whether the routes belong to an earlier input.
    pub stale: Signal<bool>,
    pub tool: Signal<Tool>,
    pub on_gesture: Callback<Gesture>,
    /// A small map has no legend and no lengths, and no toolbar lies over it.
    pub small: bool,
}

impl Scene {
    /// A map that only shows.
    pub fn new(
        document: Signal<Document>,
        destinations: Signal<Vec<String>>,
        hierarchies: Signal<Vec<Hierarchy>>,
    ) -> Self {
        let (lit, step, marked, faulty, stale, tool) = Default::default();
        Self {
            document,
            destinations,
            hierarchies,
            lit,
            step,
            marked,
            faulty,
            stale,
            tool,
            on_gesture: Callback::new(|_| ()),
            small: false,
        }
    }
}

/// The scene, and how it is being looked at.
#[derive(Clone, Copy)]
struct Viewer {
    scene: Scene,
    camera: Memo<Camera>,
    /// Set once the user pans or zooms.
    moved: RwSignal<Option<Camera>>,
    drag: RwSignal<Option<Drag>>,
}

impl Viewer {
    /// Calls `read` on the map as it is now, a node that is being dragged included.
    fn with_map<T>(self, read: impl FnOnce(&Map<'_>) -> T) -> T {
        let Scene { document, destinations, hierarchies, tool, small, .. } = self.scene;
        let (document, destinations, hierarchies, camera) =
            (document.get(), destinations.get(), hierarchies.get(), self.camera.get());
        let mut positions = document.positions.to_vec();
        if let Some(Drag::Node(id, at)) = self.drag.get() {
            let index = document.scenario.nodes.iter().position(|node| node.id == id);
            index.into_iter().for_each(|index| positions[index] = camera.position_from_screen(at));
        }
        let mut map = Map::new(&document.scenario, &positions, camera).showing(&destinations, &hierarchies);
        map.lengths = !small && (document.scenario.links.len() <= 16 || Tool::DRAWING.contains(&tool.get()));
        map.names &= !small || map.weight > 0.9;
        read(&map)
    }

    fn layer(self, draw: impl Fn(&Map<'_>, &mut Svg) + Send + Sync + 'static) -> Memo<String> {
        Memo::new(move |_| self.with_map(|map| Svg::fragment(Target::Page, |svg| draw(map, svg))))
    }

    fn zoom(self, anchor: Option<Point>, factor: f64) {
        let camera = self.camera.get_untracked();
        self.moved.set(Some(camera.zoomed(anchor.unwrap_or(camera.size * 0.5), factor)));
    }
}

#[component]
pub fn MapView(scene: Scene, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let (app, frame) = (App::get(), NodeRef::<Div>::new());
    let (pixels, moved, refit) = (browser::observe_size(frame), RwSignal::new(None::<Camera>), Trigger::new());
    let size = Memo::new(move |_| pixels.get() * (1.0 / app.preferences.magnification()));
    let lineage = Memo::new(move |_| scene.document.read().lineage);
    Effect::watch(move || lineage.get(), move |_, _, _| moved.set(None), false);
    // The fit does not follow edits, or the map would jump under the user's hand.
    let fitted_to = Memo::new(move |_| {
        lineage.with(|_| refit.track());
        scene.document.read_untracked().positions.clone()
    });
    let margin = if scene.small { Point(44.0, 24.0) } else { Point(64.0, 58.0) };
    let camera = Memo::new(move |_| {
        moved.get().map_or_else(
            || Camera::fit(&fitted_to.get(), size.get(), margin).panned(Point(0.0, 5.0)),
            |moved| moved.resized(size.get()),
        )
    });
    let viewer = Viewer { scene, camera, moved, drag: RwSignal::new(None) };
    let input = Input::new(viewer, frame, app.preferences);

    let land = move || Svg::fragment(Target::Page, |svg| app.land.read().draw(svg, &camera.get()));
    let links = viewer.layer(move |map, svg| {
        map.draw_marks(svg, &scene.marked.get(), Colour::Highlight);
        map.draw_marks(svg, &scene.faulty.get(), Colour::Alert);
        map.draw_links(svg);
    });
    let routes = viewer.layer(move |map, svg| {
        map.draw_routes(svg, Emphasis { destination: scene.lit.get().as_deref(), step: scene.step.get() })
    });
    let nodes = viewer.layer(|map, svg| map.draw_nodes(svg));
    let overlay = viewer.layer(move |map, svg| input.draw(map, svg));
    let help = unique_id();
    let fit = move || {
        moved.set(None);
        refit.notify();
    };
    view! {
        <div class="map" class:small=scene.small node_ref=frame>
            <svg id=(!scene.small).then_some("map") data-testid=(!scene.small).then_some("map") role="application" tabindex="0" aria-label="Network map" aria-describedby=help.clone()
                viewBox=move || format!("0 0 {:.1} {:.1}", size.get().0, size.get().1)
                class:pointing=move || input.hovered.read().is_some() class:placing=move || scene.tool.get() == Tool::Node
                on:pointerdown=move |event| input.press(&event) on:pointermove=move |event| input.shift(&event)
                on:pointerup=move |event| input.release(&event) on:pointercancel=move |_| input.abandon()
                on:pointerleave=move |event| input.leave(&event) on:wheel=move |event| input.wheel(&event)
                on:keydown=move |event| input.key(&event, fit) on:blur=move |_| input.cursor.set(None)>
                <g inner_html=land></g>
                <g inner_html=links></g>
                <g class="routes" class:stale=scene.stale inner_html=routes></g>
                <g inner_html=nodes></g>
                <g class="overlay" inner_html=overlay></g>
            </svg>
            <p class="keys" id=help>"Arrows: go to a node · Enter: use it · + − 0: zoom"
                {move || Tool::DRAWING.contains(&scene.tool.get()).then_some(" · N: new node · Shift+arrows: move · F2: rename · Delete")}
            </p>
            <p class="unseen" aria-live="polite">{move || input.announcement()}</p>
            {(!scene.small).then(|| view! {
                <div class="zoom">
                    {icon_button("Zoom in", icons::PLUS, || true, move || viewer.zoom(None, 1.4))}
                    {icon_button("Zoom out", icons::MINUS, || true, move || viewer.zoom(None, 1.0 / 1.4))}
                    {icon_button("Fit the network", icons::FIT, || true, fit)}
                </div>
                <ul class="legend">{LEGEND.map(|(role, ring, name)| view! { <li>{symbol(role, ring)}{name}</li> })}</ul>
            })}
            {children.map(|children| children())}
        </div>
    }
}
