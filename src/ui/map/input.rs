//! Mouse, touch and keyboard on the map.

use super::{Gesture, Viewer};
use crate::draw::map::{Map, Part};
use crate::draw::{Colour, Point, Svg};
use crate::editor::Tool;
use crate::network::words;
use crate::ui::{browser, shell::Preferences};
use leptos::{html::Div, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

/// A press that moves less than this is a tap.
const TAP_SLOP: f64 = 5.0;

/// What is being dragged from the node with this id, and where it is now.
#[derive(Clone, PartialEq)]
pub enum Drag {
    Node(String, Point),
    Link(String, Point),
}

#[derive(Clone)]
struct Press {
    start: Point,
    hit: Option<Part>,
    moved: bool,
}

#[derive(Clone, Copy)]
pub struct Input {
    viewer: Viewer,
    frame: NodeRef<Div>,
    preferences: Preferences,
    /// The fingers or buttons that are down.
    pointers: StoredValue<Vec<(i32, Point)>>,
    press: StoredValue<Option<Press>>,
    pub hovered: RwSignal<Option<Part>>,
    /// The node that the keyboard is on.
    pub cursor: RwSignal<Option<String>>,
}

impl Input {
    pub(super) fn new(viewer: Viewer, frame: NodeRef<Div>, preferences: Preferences) -> Self {
        let (pointers, press, hovered, cursor) = Default::default();
        Self { viewer, frame, preferences, pointers, press, hovered, cursor }
    }

    fn place(self, event: &MouseEvent) -> Point {
        let pixels = self.frame.get_untracked().map(|frame| browser::pointer_in(&frame, event)).unwrap_or_default();
        pixels * (1.0 / self.preferences.magnification())
    }

    fn hit(self, event: &PointerEvent) -> Option<Part> {
        let reach = if event.pointer_type() == "touch" { 24.0 } else { 17.0 };
        let hit = self.viewer.with_map(|map| map.part_at(self.place(event), reach));
        hit.filter(|part| {
            matches!(part, Part::Node(_)) || matches!(self.viewer.scene.tool.get(), Tool::Select | Tool::Erase)
        })
    }

    fn tell(self, gesture: Gesture) {
        self.viewer.scene.on_gesture.run(gesture);
    }

    fn point_at(self, part: Option<Part>) {
        if self.hovered.get() != part {
            self.viewer.scene.lit.set(if let Some(Part::Node(id)) = &part { Some(id.clone()) } else { None });
            self.hovered.set(part);
        }
    }

    pub fn press(self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let _ = event
            .current_target()
            .map(|svg| svg.unchecked_into::<web_sys::Element>().set_pointer_capture(event.pointer_id()));
        let start = self.place(event);
        self.pointers.update_value(|pointers| {
            pointers.retain(|_| !event.is_primary());
            pointers.push((event.pointer_id(), start));
        });
        self.press.set_value(event.is_primary().then(|| Press { start, hit: self.hit(event), moved: false }));
        self.viewer.drag.set(None);
        self.cursor.set(None);
    }

    pub fn shift(self, event: &PointerEvent) {
        let (at, pointers, camera) = (self.place(event), self.pointers.get_value(), self.viewer.camera.get());
        let Some(index) = pointers.iter().position(|pointer| pointer.0 == event.pointer_id()) else {
            return self.point_at(self.hit(event));
        };
        let before = pointers[index].1;
        self.pointers.write_value()[index].1 = at;
        if let [one, other] = pointers[..] {
            let still = if index == 0 { other.1 } else { one.1 };
            let factor = (at - still).length().max(1.0) / (before - still).length().max(1.0);
            return self.viewer.moved.set(Some(camera.zoomed((at + still) * 0.5, factor).panned((at - before) * 0.5)));
        }
        let Some(press) = self.press.get_value().filter(|press| press.moved || (at - press.start).length() > TAP_SLOP)
        else {
            return;
        };
        self.press.set_value(Some(Press { moved: true, ..press.clone() }));
        match (self.viewer.scene.tool.get(), press.hit) {
            (Tool::Select | Tool::Node, Some(Part::Node(id))) => self.viewer.drag.set(Some(Drag::Node(id, at))),
            (Tool::Link, Some(Part::Node(id))) => {
                self.viewer.drag.set(Some(Drag::Link(id, at)));
                self.point_at(self.hit(event));
            }
            _ => self.viewer.moved.set(Some(camera.panned(at - if press.moved { before } else { press.start }))),
        }
    }

    pub fn release(self, event: &PointerEvent) {
        let (press, drag, camera) = (self.press.get_value(), self.viewer.drag.get(), self.viewer.camera.get());
        self.abandon();
        match (press, drag) {
            (_, Some(Drag::Node(id, at))) => self.tell(Gesture::Move(id, camera.position_from_screen(at))),
            (_, Some(Drag::Link(from, _))) => match self.hit(event) {
                Some(Part::Node(to)) if to != from => self.tell(Gesture::Connect(from, to)),
                _ => {}
            },
            (Some(Press { start, hit, moved: false }), None) => {
                self.point_at(hit.clone());
                self.tell(Gesture::Tap(hit, camera.position_from_screen(start)));
            }
            _ => {}
        }
    }

    pub fn abandon(self) {
        self.pointers.set_value(Vec::new());
        self.press.set_value(None);
        self.viewer.drag.maybe_update(|drag| drag.take().is_some());
    }

    /// A finger cannot hover, so what it tapped stays lit.
    pub fn leave(self, event: &PointerEvent) {
        if event.pointer_type() != "touch" {
            self.point_at(None);
        }
    }

    /// Where a map is a small part of a page, the wheel scrolls that page unless Ctrl is held.
    pub fn wheel(self, event: &WheelEvent) {
        if event.ctrl_key() || !(self.viewer.scene.small || self.preferences.embedded) {
            event.prevent_default();
            let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
            self.viewer.zoom(Some(self.place(event)), (-pixels.clamp(-200.0, 200.0) / 450.0).exp());
        }
    }

    pub fn key(self, event: &KeyboardEvent, fit: impl Fn()) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let (camera, tool) = (self.viewer.camera.get(), self.viewer.scene.tool.get());
        let on = self.cursor.get().and_then(|id| Some((self.viewer.with_map(|map| map.point(&id))?, id)));
        let (key, drawing) = (event.key(), Tool::DRAWING.contains(&tool));
        match (key.as_str(), browser::arrow(&key), on) {
            (_, Some(way), Some((at, id))) if event.shift_key() && drawing => {
                self.tell(Gesture::Move(id, camera.position_from_screen(at + way * 12.0)))
            }
            (_, Some(way), on) => {
                self.go_to(self.viewer.with_map(|map| map.node_towards(on.map(|on| on.0), way).map(str::to_owned)))
            }
            ("Enter" | " ", _, Some((at, id))) if tool != Tool::Node => {
                self.tell(Gesture::Tap(Some(Part::Node(id)), camera.position_from_screen(at)))
            }
            ("n" | "N", ..) if drawing => self.add_node(),
            ("Enter" | " ", ..) if tool == Tool::Node => self.add_node(),
            ("Delete" | "Backspace", _, on) if drawing => {
                on.map(|(_, id)| Part::Node(id))
                    .or(self.viewer.scene.marked.get().pop())
                    .into_iter()
                    .for_each(|part| self.tell(Gesture::Delete(part)));
            }
            ("F2", _, Some((_, id))) if drawing => self.tell(Gesture::Rename(Part::Node(id))),
            ("+" | "=", _, on) => self.viewer.zoom(on.map(|on| on.0), 1.4),
            ("-", _, on) => self.viewer.zoom(on.map(|on| on.0), 1.0 / 1.4),
            ("0", ..) => fit(),
            ("Escape", ..) => {
                self.abandon();
                self.tell(Gesture::Escape);
            }
            _ => return,
        }
        event.prevent_default();
    }

    /// Puts the keyboard on a node, and brings that into view.
    fn go_to(self, id: Option<String>) {
        let Some((at, id)) = id.and_then(|id| Some((self.viewer.with_map(|map| map.point(&id))?, id))) else { return };
        let camera = self.viewer.camera.get();
        if !camera.shows(at, -20.0) {
            self.viewer.moved.set(Some(camera.panned(camera.size * 0.5 - at)));
        }
        self.viewer.scene.lit.set(Some(id.clone()));
        self.cursor.set(Some(id));
    }

    /// Adds a node at the first free spot on a spiral round the keyboard's node.
    fn add_node(self) {
        let camera = self.viewer.camera.get();
        let spot = self.viewer.with_map(|map| {
            let centre = self.cursor.get().and_then(|id| map.point(&id)).unwrap_or(camera.size * 0.5);
            let mut spiral = (0..200).map(f64::from).map(|turn| centre + Point::on_spiral(turn, 90.0));
            spiral
                .find(|&at| camera.shows(at, -30.0) && !matches!(map.part_at(at, 50.0), Some(Part::Node(_))))
                .unwrap_or(centre)
        });
        self.tell(Gesture::Add(camera.position_from_screen(spot)));
        self.go_to(self.viewer.scene.document.read().scenario.nodes.last().map(|node| node.id.clone()));
    }

    /// The ring round the node under the pointer or the keyboard, and a link that is being drawn.
    pub fn draw(self, map: &Map<'_>, svg: &mut Svg) {
        if let Some(Drag::Link(id, at)) = self.viewer.drag.get() {
            let line = |from: Point| {
                svg.line(from.pair(), at.pair()).outline(Colour::Ink, 2.0).set("stroke-dasharray", "5 5").end()
            };
            map.point(&id).into_iter().for_each(line);
        }
        let hovered = if let Some(Part::Node(id)) = self.hovered.get() { Some(id) } else { None };
        for (id, radius, width, dashes) in [(hovered, 13.0, 1.0, "none"), (self.cursor.get(), 17.0, 3.0, "4 5")] {
            let ring = |at: Point| {
                svg.circle(at.pair(), radius * map.weight)
                    .outline(Colour::Ink, width)
                    .set("stroke-dasharray", dashes)
                    .end()
            };
            id.and_then(|id| map.point(&id)).into_iter().for_each(ring);
        }
    }

    /// What a screen reader says about the keyboard's node.
    pub fn announcement(self) -> Option<String> {
        let (id, scenario) = (self.cursor.get()?, self.viewer.scene.document.get().scenario);
        let (node, wanted) = (
            scenario.node(&id)?,
            if self.viewer.scene.destinations.read().contains(&id) { ", destination" } else { "" },
        );
        let neighbours = words::list(scenario.neighbours(&id).map(|other| scenario.label(other)));
        let links = if neighbours.is_empty() { "No links".to_owned() } else { format!("Linked to {neighbours}") };
        Some(format!("{}, {}{wanted}. {links}.", node.label(), node.role.noun()))
    }
}
