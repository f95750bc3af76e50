//! The spectrum grid, on which busy slots are painted.

use crate::draw::spectrum::{Cell, Fibre, Frame, Grid, HEADER, ROW, row_order};
use crate::draw::{Point, Svg, Target};
use crate::editor::Edit;
use crate::network::{Hierarchy, Scenario};
use crate::plan::budgets;
use crate::ui::bench::{Bench, Phase};
use crate::ui::widgets::checkbox;
use crate::ui::{app::App, browser};
use leptos::{html::Div, prelude::*};
use std::sync::Arc;
use web_sys::{KeyboardEvent, PointerEvent};

/// A bench's grid, with its legend.
#[component]
pub fn SpectrumPane(bench: Bench) -> impl IntoView {
    let both = RwSignal::new(false);
    let paint = Callback::new(move |mut edit| {
        if let Edit::Paint { fibres, .. } = &mut edit
            && both.get()
        {
            fibres.extend(fibres.clone().into_iter().map(|(from, to)| (to, from)));
        }
        bench.edit(edit);
    });
    let held = move || {
        bench
            .scenario()
            .requests
            .iter()
            .enumerate()
            .any(|(index, other)| index != bench.request.get() && other.allocation.is_some())
    };
    view! {
        <div class="spectrum" class:stale=move || bench.phase.get() == Phase::Stale>
            <SpectrumGrid scenario=Signal::derive(move || bench.scenario()) hierarchies=Memo::new(move |_| bench.hierarchies()).into()
                request=bench.request.into() lit=bench.lit paint />
            <div class="key">
                <span><i class="cell busy"></i>"Busy"</span>
                <span hidden=move || !held()><i class="cell held"></i>"Allocated"</span>
                <span><i class="cell series-0"></i>"This plan"</span>
                <span class="soft">"Drag to paint or clear busy slots."</span>
                {checkbox("Both directions", move || both.get(), move |on| both.set(on))}
            </div>
        </div>
    }
}

#[derive(Clone, Copy)]
struct Painter {
    scenario: Signal<Arc<Scenario>>,
    order: Memo<Vec<Fibre>>,
    frame: Memo<Frame>,
    /// Where a stroke began and where it is now. Between strokes, the keyboard's cell twice.
    brush: RwSignal<Option<(Cell, Cell)>>,
    paint: Option<Callback<Edit>>,
}

impl Painter {
    fn ends(self, row: usize) -> Option<(String, String)> {
        let (link, way) = *self.order.read().get(row)?;
        self.scenario.get().links.get(link).map(|link| (link.ends(way).0.to_owned(), link.ends(way).1.to_owned()))
    }

    fn is_busy(self, (row, slot): Cell) -> bool {
        let fibre = self.order.read().get(row).copied();
        fibre.is_some_and(|(link, way)| {
            self.scenario.get().links.get(link).is_some_and(|link| link.busy(way).contains(slot))
        })
    }

    /// A stroke that starts on a busy slot clears.
    fn commit(self) {
        let Some(((from, to), paint)) = self.brush.get().zip(self.paint) else { return };
        let fibres = (from.0.min(to.0)..=from.0.max(to.0)).filter_map(|row| self.ends(row)).collect();
        paint.run(Edit::Paint {
            fibres,
            first_slot: from.1.min(to.1),
            last_slot: from.1.max(to.1),
            busy: !self.is_busy(from),
        });
    }

    /// Arrows move, with Shift they stretch, and Space or Enter paints.
    fn key(self, event: &KeyboardEvent, scroller: &web_sys::Element, magnification: f64) {
        let (frame, brush) = (self.frame.get(), self.brush.get());
        if let Some(way) = browser::arrow(&event.key()) {
            let middle = |cell| frame.corner(cell) + Point(frame.cell_width() * (0.5 + way.0), ROW * (0.5 + way.1));
            let next =
                frame.nearest_cell(brush.map_or(Point(frame.names() + 1.0, HEADER + 1.0), |(_, cell)| middle(cell)));
            self.brush.set(Some((brush.filter(|_| event.shift_key()).map_or(next, |(start, _)| start), next)));
            let (at, most) = (frame.corner(next), frame.size - Point(frame.cell_width(), ROW));
            let excess =
                Point(at.0 - at.0.min(most.0).max(frame.names()), at.1 - at.1.min(most.1).max(HEADER)) * magnification;
            scroller.scroll_by_with_x_and_y(excess.0, excess.1);
        } else if matches!(event.key().as_str(), " " | "Enter") {
            self.commit();
        } else {
            return;
        }
        event.prevent_default();
    }

    fn announcement(self) -> Option<String> {
        let (scenario, (_, cell)) = (self.scenario.get(), self.brush.get()?);
        let (from, to) = self.ends(cell.0)?;
        Some(format!(
            "{} to {}, slot {}, {}",
            scenario.label(&from),
            scenario.label(&to),
            cell.1,
            if self.is_busy(cell) { "busy" } else { "free" }
        ))
    }
}

/// Without `paint` the grid only shows.
#[component]
pub fn SpectrumGrid(
    scenario: Signal<Arc<Scenario>>,
    hierarchies: Signal<Vec<Hierarchy>>,
    request: Signal<usize>,
    lit: RwSignal<Option<String>>,
    #[prop(optional)] paint: Option<Callback<Edit>>,
) -> impl IntoView {
    let (preferences, scroller) = (App::get().preferences, NodeRef::<Div>::new());
    let (pixels, scroll) = (browser::observe_size(scroller), RwSignal::new(Point::default()));
    let (inside, stroking, brush) = (RwSignal::new(false), StoredValue::new(false), RwSignal::new(None));
    // The plan's fibres come first, but rows must not change places under the user's hand.
    let order = Memo::new(move |before: Option<&Vec<Fibre>>| {
        let fresh = row_order(&scenario.get(), &hierarchies.get());
        before
            .filter(|before| (inside.get() || brush.read().is_some()) && before.len() == fresh.len())
            .cloned()
            .unwrap_or(fresh)
    });
    let shrink = move |point: Point| point * (1.0 / preferences.magnification());
    let frame = Memo::new(move |_| Frame {
        size: shrink(pixels.get()),
        scroll: shrink(scroll.get()),
        slots: scenario.get().spectrum.slots,
        rows: order.read().len(),
    });
    let painter = Painter { scenario, order, frame, brush, paint };
    let place = move |event: &PointerEvent| {
        shrink(scroller.get_untracked().map(|element| browser::pointer_in(&element, event)).unwrap_or_default())
    };

    // On a wide grid the plan may lie out of sight.
    let highest = Memo::new(move |_| hierarchies.read().iter().map(|hierarchy| hierarchy.last_slot).max());
    Effect::new(move || {
        let (Some(slot), Some(element), frame) = (highest.get(), scroller.get(), frame.get_untracked()) else { return };
        let x = frame.corner((0, slot)).0;
        if !inside.get_untracked()
            && brush.read_untracked().is_none()
            && !(frame.names()..frame.size.0 - frame.cell_width()).contains(&x)
        {
            element.scroll_by_with_x_and_y((x - frame.size.0 * 0.9) * untrack(|| preferences.magnification()), 0.0);
        }
    });

    let press = move |event: PointerEvent| {
        if let Some(cell) = frame.get().cell_at(place(&event)).filter(|_| paint.is_some() && event.button() == 0) {
            let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
            stroking.set_value(true);
            brush.set(Some((cell, cell)));
        }
    };
    let shift = move |event: PointerEvent| {
        if stroking.get_value() {
            return brush
                .update(|brush| *brush = brush.map(|(start, _)| (start, frame.get().nearest_cell(place(&event)))));
        }
        let fibre = frame.get().cell_at(place(&event)).and_then(|(row, slot)| Some((painter.ends(row)?, slot)));
        let served =
            fibre.and_then(|(ends, slot)| destination_behind(&scenario.get(), &hierarchies.get(), &ends, slot));
        if lit.get() != served {
            lit.set(served);
        }
    };
    let finish = move |commit: bool| {
        if commit && stroking.get_value() {
            painter.commit();
        }
        stroking.set_value(false);
        brush.set(None);
    };
    let picture = move || {
        let (scenario, hierarchies, order, lit) = (scenario.get(), hierarchies.get(), order.get(), lit.get());
        let grid = Grid {
            scenario: &scenario,
            frame: frame.get(),
            order: &order,
            hierarchies: &hierarchies,
            request: request.get(),
            lit: lit.as_deref(),
            marks_clashes: paint.is_none(),
            brush: brush.get(),
        };
        Svg::fragment(Target::Page, |svg| grid.draw(svg))
    };
    let length = move |read: fn(Point) -> f64, of: fn(Frame) -> Point| {
        move || format!("{}px", (read(of(frame.get())) * preferences.magnification()).floor())
    };
    view! {
        <div class="grid" class:paintable=paint.is_some() node_ref=scroller tabindex="0" role="application" data-testid="spectrum"
            aria-label="Spectrum grid, fibres by slots. Arrow keys move, Shift stretches, Space paints."
            on:scroll=move |event| { let element: web_sys::Element = event_target(&event); scroll.set(Point(element.scroll_left().into(), element.scroll_top().into())) }
            on:keydown=move |event| painter.key(&event, &event_target(&event), preferences.magnification())
            on:blur=move |_| finish(false) on:mouseenter=move |_| inside.set(true) on:mouseleave=move |_| { inside.set(false); lit.set(None) }>
            <div style:width=length(|size| size.0, |frame| frame.content_size()) style:height=length(|size| size.1, |frame| frame.content_size())>
                <svg aria-hidden="true" inner_html=picture viewBox=move || format!("0 0 {:.1} {:.1}", frame.get().size.0, frame.get().size.1)
                    style:width=length(|size| size.0, |frame| frame.size) style:height=length(|size| size.1, |frame| frame.size)
                    on:pointerdown=press on:pointermove=shift on:pointerup=move |_| finish(true) on:pointercancel=move |_| finish(false)></svg>
            </div>
        </div>
        <p class="unseen" aria-live="polite">{move || painter.announcement()}</p>
    }
}

/// The nearest destination whose trail uses this slot of this fibre.
fn destination_behind(
    scenario: &Scenario,
    hierarchies: &[Hierarchy],
    (from, to): &(String, String),
    slot: u32,
) -> Option<String> {
    let behind = budgets(scenario, hierarchies).into_iter().filter(|budget| {
        let hierarchy = &hierarchies[budget.hierarchy];
        let uses = |step: &[usize]| hierarchy.visits[step[0]].node == *from && hierarchy.visits[step[1]].node == *to;
        (hierarchy.first_slot..=hierarchy.last_slot).contains(&slot)
            && hierarchy.trail(budget.visit).windows(2).any(uses)
    });
    behind.min_by(|a, b| a.km.total_cmp(&b.km)).map(|budget| budget.destination)
}
