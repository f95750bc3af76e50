//! Making sense of pointer and keyboard events.

use crate::draw::Point;
use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, MouseEvent};

pub fn target_element(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

/// The value of `attribute` on the event's target or on an element around it.
pub fn attribute_at(event: &Event, attribute: &str) -> Option<String> {
    let carrier = target_element(event)?.closest(&format!("[{attribute}]")).ok()??;
    carrier.get_attribute(attribute)
}

/// Whether the event goes to a field, which has its own undo and paste.
pub fn is_typing(event: &Event) -> bool {
    const FIELDS: &str = "textarea, input[type=text], input[type=search]";
    target_element(event).is_some_and(|element| element.matches(FIELDS).unwrap_or(false))
}

/// The pointer's place within `element`.
pub fn pointer_in(element: &Element, event: &MouseEvent) -> Point {
    let frame = element.get_bounding_client_rect();
    let x = f64::from(event.client_x()) - frame.left();
    let y = f64::from(event.client_y()) - frame.top();
    Point::new(x, y)
}

/// The direction of an arrow key.
pub fn arrow_direction(key: &str) -> Option<Point> {
    match key {
        "ArrowLeft" => Some(Point::new(-1.0, 0.0)),
        "ArrowRight" => Some(Point::new(1.0, 0.0)),
        "ArrowUp" => Some(Point::new(0.0, -1.0)),
        "ArrowDown" => Some(Point::new(0.0, 1.0)),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum HistoryKey {
    Undo,
    Redo,
}

/// Calls `act` on Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y outside fields, until the present view goes.
pub fn on_history_keys(act: impl Fn(HistoryKey) + 'static) {
    let listener = window_event_listener(ev::keydown, move |event| {
        let is_shortcut = event.ctrl_key() || event.meta_key();
        if !is_shortcut || is_typing(&event) {
            return;
        }
        let key = match event.key().to_ascii_lowercase().as_str() {
            "z" if !event.shift_key() => HistoryKey::Undo,
            "z" | "y" => HistoryKey::Redo,
            _ => return,
        };
        event.prevent_default();
        act(key);
    });
    on_cleanup(move || listener.remove());
}
