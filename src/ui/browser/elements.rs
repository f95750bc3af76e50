//! Focusing and measuring elements.

use crate::draw::Point;
use leptos::{html::Div, prelude::*};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, HtmlElement, HtmlInputElement, ResizeObserver};

/// Stands in for an element's size until it has been laid out.
const UNMEASURED: Point = Point::new(800.0, 400.0);

/// Moves the keyboard to the element with this id, and selects the text of a field.
pub fn focus(id: &str) {
    let Some(element) = document().get_element_by_id(id) else { return };
    if let Some(input) = element.dyn_ref::<HtmlInputElement>() {
        input.select();
    }
    // Unchecked, because SVG elements have the same method.
    let _ = element.unchecked_into::<HtmlElement>().focus();
}

/// Moves the keyboard to the summary of the `details` that `element` lies in.
pub fn focus_summary_around(element: &Element) {
    if let Ok(Some(details)) = element.closest("details")
        && let Some(summary) = details.first_element_child()
    {
        let _ = summary.unchecked_into::<HtmlElement>().focus();
    }
}

pub fn prefers_reduced_motion() -> bool {
    matches_media("(prefers-reduced-motion: reduce)")
}

/// Whether the user mainly points with a finger.
pub fn has_coarse_pointer() -> bool {
    matches_media("(pointer: coarse)")
}

fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|query| query.matches())
}

/// Keeps its callback alive, and stops observing when it is dropped.
struct SizeWatch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The inner size of an element, kept up to date until the present view goes.
pub fn observe_size(element: NodeRef<Div>) -> RwSignal<Point> {
    let size = RwSignal::new(UNMEASURED);
    let watch = StoredValue::new_local(None::<SizeWatch>);
    element.on_load(move |element| {
        let target = element.clone();
        let measure = move || {
            let width = f64::from(element.client_width());
            let height = f64::from(element.client_height());
            let measured = Point::new(width, height);
            let has_changed = size.try_get_untracked().is_some_and(|old| old != measured);
            if width > 0.0 && height > 0.0 && has_changed {
                size.set(measured);
            }
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&target);
            watch.set_value(Some(SizeWatch { observer, _callback: callback }));
        }
    });
    size
}
