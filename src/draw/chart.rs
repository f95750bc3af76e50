//! Means with their intervals, group by group, beside printed values.

use super::svg::text_width;
use super::{Colour, Point, Svg, Target};

const SIZE: Point = Point(440.0, 290.0);
/// The corners of the plot.
const LOW: Point = Point(46.0, 58.0);
const HIGH: Point = Point(432.0, 248.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub value: Option<f64>,
    pub margin: Option<f64>,
    /// The paper's value.
    pub printed: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: &'static str,
    /// Chooses its colour and its shape.
    pub style: usize,
    /// One for each group.
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub title: String,
    /// What the groups are.
    pub axis: &'static str,
    pub groups: Vec<String>,
    /// Whether a line runs through each series.
    pub joined: bool,
    /// Intervals are cut off below this.
    pub floor: f64,
    pub series: Vec<Series>,
}

/// Round values that span `least..=most`, and the decimals that they need.
fn ticks(least: f64, most: f64) -> (Vec<f64>, usize) {
    let (least, most) = if most - least < 1e-9 { (least, least + 1.0) } else { (least, most) };
    let power = 10f64.powf(((most - least) / 5.0).log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|step| (most - least) / step <= 5.0)
        .unwrap_or(10.0 * power);
    let steps = (least / step + 1e-9).floor() as i64..=(most / step - 1e-9).ceil() as i64;
    (steps.map(|count| count as f64 * step).collect(), (-step.log10() - 1e-9).ceil().max(0.0) as usize)
}

impl Chart {
    fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.series.iter().flat_map(|series| &series.marks)
    }

    pub fn picture(&self, target: Target) -> String {
        let ends = |mark: &Mark| {
            [-1.0, 1.0].map(|side| mark.value.map(|value| self.floor.max(value + side * mark.margin.unwrap_or(0.0))))
        };
        let values = || self.marks().flat_map(|mark| ends(mark).into_iter().chain([mark.printed])).flatten();
        let (ticks, decimals) =
            ticks(values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(1.0));
        let y = |value: f64| HIGH.1 - (HIGH.1 - LOW.1) * (value - ticks[0]) / (ticks[ticks.len() - 1] - ticks[0]);
        let room = (HIGH.0 - LOW.0) / self.groups.len().max(1) as f64;
        let middle = |group: usize| LOW.0 + room * (group as f64 + 0.5);
        let gap = (room / (self.series.len() as f64 + 0.8)).min(if self.joined { 7.0 } else { 80.0 });
        Svg::picture(target, SIZE.pair(), &self.title, |svg| {
            svg.label((4.0, 18.0), 14.0, "start").set("font-weight", 700).fill(Colour::Ink).text(&self.title);
            self.draw_legend(svg);
            for &tick in &ticks {
                svg.line((LOW.0, y(tick)), (HIGH.0, y(tick)))
                    .outline(if tick == 0.0 { Colour::Line } else { Colour::Faint }, 1.0)
                    .end();
                svg.label((LOW.0 - 6.0, y(tick) + 4.0), 12.0, "end")
                    .fill(Colour::Muted)
                    .text(&format!("{tick:.decimals$}").replace('-', "−"));
            }
            for (group, name) in self.groups.iter().enumerate() {
                svg.label((middle(group), HIGH.1 + 17.0), 12.0, "middle").fill(Colour::Ink).text(name);
            }
            svg.label(((LOW.0 + HIGH.0) / 2.0, HIGH.1 + 35.0), 12.0, "middle").fill(Colour::Muted).text(self.axis);
            for (rank, series) in self.series.iter().enumerate() {
                let (colour, x) = (Colour::Series(series.style), |group| {
                    middle(group) + gap * (rank as f64 - (self.series.len() - 1) as f64 / 2.0)
                });
                let points = series
                    .marks
                    .iter()
                    .enumerate()
                    .filter_map(|(group, mark)| Some(Point(x(group), y(mark.value?)).to_string()));
                if self.joined && series.marks.iter().any(|mark| mark.value.is_some()) {
                    svg.path(&format!("M{}", points.collect::<Vec<_>>().join("L"))).outline(colour, 1.6).end();
                }
                for (group, mark) in series.marks.iter().enumerate() {
                    if self.groups.len() == 1 {
                        svg.label((x(group), HIGH.1 + 17.0), 12.0, "middle")
                            .fill(Colour::Ink)
                            .text(if self.groups[0].is_empty() { series.name } else { "" });
                    }
                    mark.printed.into_iter().for_each(|value| cross(svg, Point(x(group), y(value)), colour));
                    if let (Some(value), [Some(low), Some(high)]) = (mark.value, ends(mark)) {
                        svg.line((x(group), y(low)), (x(group), y(high))).outline(colour, 1.8).end();
                        shape(svg, Point(x(group), y(value)), series.style);
                    }
                }
            }
        })
    }

    fn draw_legend(&self, svg: &mut Svg) {
        let mut at = Point(10.0, 37.0);
        let printed = self.marks().any(|mark| mark.printed.is_some()).then_some(("Paper", None));
        for (name, style) in self.series.iter().map(|series| (series.name, Some(series.style))).chain(printed) {
            match style {
                Some(style) => shape(svg, at, style),
                None => cross(svg, at, Colour::Muted),
            }
            svg.label((at.0 + 10.0, at.1 + 4.0), 12.0, "start").fill(Colour::Ink).text(name);
            at.0 += text_width(name, 12.0) + 30.0;
        }
    }
}

fn shape(svg: &mut Svg, at: Point, style: usize) {
    let corners: &[(f64, f64)] = match style % 4 {
        0 => return svg.circle(at.pair(), 4.6).fill(Colour::Series(style)).end(),
        1 => &[(-4.0, -4.0), (4.0, -4.0), (4.0, 4.0), (-4.0, 4.0)],
        2 => &[(0.0, -5.5), (5.2, 4.0), (-5.2, 4.0)],
        _ => &[(0.0, -5.6), (5.6, 0.0), (0.0, 5.6), (-5.6, 0.0)],
    };
    let corners: Vec<String> = corners.iter().map(|&(x, y)| (at + Point(x, y)).to_string()).collect();
    svg.path(&format!("M{}Z", corners.join("L"))).fill(Colour::Series(style)).end();
}

fn cross(svg: &mut Svg, at: Point, colour: Colour) {
    let strokes = [Point(4.0, 4.0), Point(4.0, -4.0)].map(|arm| format!("M{}L{}", at - arm, at + arm));
    svg.path(&strokes.concat()).outline(colour, 1.6).end();
}

#[cfg(test)]
#[test]
fn ticks_are_round_and_span_the_data() {
    assert_eq!(ticks(14.2, 17.9), (vec![14.0, 15.0, 16.0, 17.0, 18.0], 0));
    assert_eq!(ticks(-0.3, 1.4), (vec![-0.5, 0.0, 0.5, 1.0, 1.5], 1));
    assert_eq!(ticks(0.0, 0.0).0.len(), 6);
}
