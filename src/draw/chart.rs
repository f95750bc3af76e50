//! Means with their intervals, group by group, beside printed values.

use super::svg::text_width;
use super::{Colour, Point, Svg, Target};

const SIZE: Point = Point::new(440.0, 290.0);
/// The corners of the plot.
const LOW: Point = Point::new(46.0, 58.0);
const HIGH: Point = Point::new(432.0, 248.0);

/// What one series shows in one group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DataPoint {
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
    pub points: Vec<DataPoint>,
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

/// The round values along the vertical axis.
#[derive(Debug, PartialEq)]
struct Ticks {
    values: Vec<f64>,
    /// How many decimals they need.
    decimals: usize,
}

impl Ticks {
    fn spanning(least: f64, most: f64) -> Self {
        let most = if most - least < 1e-9 { least + 1.0 } else { most };
        let span = most - least;
        let power = 10f64.powf((span / 5.0).log10().floor());
        let round_steps = [power, 2.0 * power, 5.0 * power];
        let step = round_steps.into_iter().find(|step| span / step <= 5.0).unwrap_or(10.0 * power);
        let first = (least / step + 1e-9).floor() as i64;
        let last = (most / step - 1e-9).ceil() as i64;
        Self {
            values: (first..=last).map(|count| count as f64 * step).collect(),
            decimals: (-step.log10() - 1e-9).ceil().max(0.0) as usize,
        }
    }

    /// Where `value` is drawn.
    fn y(&self, value: f64) -> f64 {
        let least = self.values[0];
        let most = self.values[self.values.len() - 1];
        HIGH.y - (HIGH.y - LOW.y) * (value - least) / (most - least)
    }
}

impl Chart {
    pub fn picture(&self, target: Target) -> String {
        let ticks = self.ticks();
        Svg::picture(target, SIZE, &self.title, |svg| {
            svg.label(Point::new(4.0, 18.0), 14.0, "start").weight(true).fill(Colour::Ink).text(&self.title);
            self.draw_legend(svg);
            self.draw_axes(svg, &ticks);
            for rank in 0..self.series.len() {
                self.draw_series(svg, rank, &ticks);
            }
        })
    }

    fn points(&self) -> impl Iterator<Item = &DataPoint> {
        self.series.iter().flat_map(|series| &series.points)
    }

    /// The lower and the upper end of an interval.
    fn interval(&self, point: &DataPoint) -> Option<[f64; 2]> {
        let value = point.value?;
        let margin = point.margin.unwrap_or(0.0);
        Some([self.floor.max(value - margin), self.floor.max(value + margin)])
    }

    fn ticks(&self) -> Ticks {
        let mut values = Vec::new();
        for point in self.points() {
            if let Some(ends) = self.interval(point) {
                values.extend(ends);
            }
            values.extend(point.printed);
        }
        let least = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let most = values.iter().copied().reduce(f64::max).unwrap_or(1.0);
        Ticks::spanning(least, most)
    }

    fn group_width(&self) -> f64 {
        (HIGH.x - LOW.x) / self.groups.len().max(1) as f64
    }

    fn group_middle(&self, group: usize) -> f64 {
        LOW.x + self.group_width() * (group as f64 + 0.5)
    }

    /// Within a group the series stand side by side. `rank` is the position of one of them.
    fn x(&self, group: usize, rank: usize) -> f64 {
        let count = self.series.len() as f64;
        let widest_gap = if self.joined { 7.0 } else { 80.0 };
        let gap = (self.group_width() / (count + 0.8)).min(widest_gap);
        self.group_middle(group) + gap * (rank as f64 - (count - 1.0) / 2.0)
    }

    fn draw_axes(&self, svg: &mut Svg, ticks: &Ticks) {
        for &tick in &ticks.values {
            let y = ticks.y(tick);
            let colour = if tick == 0.0 { Colour::Line } else { Colour::Faint };
            svg.line(Point::new(LOW.x, y), Point::new(HIGH.x, y)).outline(colour, 1.0).end();
            let number = format!("{tick:.*}", ticks.decimals).replace('-', "−");
            svg.label(Point::new(LOW.x - 6.0, y + 4.0), 12.0, "end").fill(Colour::Muted).text(&number);
        }
        for (group, name) in self.groups.iter().enumerate() {
            name_below_plot(svg, self.group_middle(group), name);
        }
        let middle = (LOW.x + HIGH.x) / 2.0;
        svg.label(Point::new(middle, HIGH.y + 35.0), 12.0, "middle").fill(Colour::Muted).text(self.axis);
    }

    fn draw_series(&self, svg: &mut Svg, rank: usize, ticks: &Ticks) {
        let series = &self.series[rank];
        let colour = Colour::Series(series.style);
        let place = |group: usize, value: f64| Point::new(self.x(group, rank), ticks.y(value));

        let mut corners = Vec::new();
        for (group, point) in series.points.iter().enumerate() {
            if let Some(value) = point.value {
                corners.push(place(group, value).to_string());
            }
        }
        if self.joined && !corners.is_empty() {
            svg.path(&format!("M{}", corners.join("L"))).outline(colour, 1.6).end();
        }

        for (group, point) in series.points.iter().enumerate() {
            if let [only_group] = &self.groups[..] {
                let name = if only_group.is_empty() { series.name } else { "" };
                name_below_plot(svg, self.x(group, rank), name);
            }
            if let Some(printed) = point.printed {
                cross(svg, place(group, printed), colour);
            }
            if let Some(value) = point.value
                && let Some([low, high]) = self.interval(point)
            {
                svg.line(place(group, low), place(group, high)).outline(colour, 1.8).end();
                shape(svg, place(group, value), series.style);
            }
        }
    }

    fn draw_legend(&self, svg: &mut Svg) {
        let write = |svg: &mut Svg, at: Point, name| {
            svg.label(at.shifted(10.0, 4.0), 12.0, "start").fill(Colour::Ink).text(name);
        };
        let mut at = Point::new(10.0, 37.0);
        for series in &self.series {
            shape(svg, at, series.style);
            write(svg, at, series.name);
            at.x += text_width(series.name, 12.0) + 30.0;
        }
        if self.points().any(|point| point.printed.is_some()) {
            cross(svg, at, Colour::Muted);
            write(svg, at, "Paper");
        }
    }
}

fn name_below_plot(svg: &mut Svg, x: f64, name: &str) {
    svg.label(Point::new(x, HIGH.y + 17.0), 12.0, "middle").fill(Colour::Ink).text(name);
}

fn shape(svg: &mut Svg, at: Point, style: usize) {
    let corners: &[(f64, f64)] = match style % 4 {
        0 => return svg.circle(at, 4.6).fill(Colour::Series(style)).end(),
        1 => &[(-4.0, -4.0), (4.0, -4.0), (4.0, 4.0), (-4.0, 4.0)],
        2 => &[(0.0, -5.5), (5.2, 4.0), (-5.2, 4.0)],
        _ => &[(0.0, -5.6), (5.6, 0.0), (0.0, 5.6), (-5.6, 0.0)],
    };
    let corners: Vec<String> = corners.iter().map(|&(x, y)| at.shifted(x, y).to_string()).collect();
    svg.path(&format!("M{}Z", corners.join("L"))).fill(Colour::Series(style)).end();
}

fn cross(svg: &mut Svg, at: Point, colour: Colour) {
    let strokes = [Point::new(4.0, 4.0), Point::new(4.0, -4.0)].map(|arm| format!("M{}L{}", at - arm, at + arm));
    svg.path(&strokes.concat()).outline(colour, 1.6).end();
}

#[cfg(test)]
#[test]
fn ticks_are_round_and_span_the_data() {
    let whole = Ticks { values: vec![14.0, 15.0, 16.0, 17.0, 18.0], decimals: 0 };
    assert_eq!(Ticks::spanning(14.2, 17.9), whole);
    let halves = Ticks { values: vec![-0.5, 0.0, 0.5, 1.0, 1.5], decimals: 1 };
    assert_eq!(Ticks::spanning(-0.3, 1.4), halves);
    assert_eq!(Ticks::spanning(0.0, 0.0).values.len(), 6);
}
