//! Means with their intervals, group by group, beside printed values.

use super::legend::{Legend, heading};
use super::text::{LINE, TYPE, text_width, wrapped};
use super::{Colour, Figure, Point, Print, Svg, Target};

const PAGE_WIDTH: f64 = 440.0;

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

    fn label(&self, value: f64) -> String {
        format!("{value:.*}", self.decimals).replace('-', "−")
    }
}

/// A chart's plot, between its corners.
struct Plot<'a> {
    chart: &'a Chart,
    ticks: Ticks,
    low: Point,
    high: Point,
}

impl Chart {
    /// For the page.
    pub fn picture(&self) -> String {
        let mut svg = Svg::new(Target::Page);
        let height = self.draw(&mut svg, PAGE_WIDTH);
        svg.framed(Point::new(PAGE_WIDTH, height), None, &self.title)
    }

    pub fn figure(&self, print: Print) -> Figure {
        Figure::draw(print, &self.title, |svg| self.draw(svg, print.width()))
    }

    /// Returns its height.
    fn draw(&self, svg: &mut Svg, width: f64) -> f64 {
        let below_title = heading(svg, &self.title, Point::ORIGIN, width);
        let top = self.legend().draw(svg, below_title + 2.0, width) + 14.0;
        let ticks = self.ticks();
        let numbers = ticks.values.iter().map(|&tick| text_width(&ticks.label(tick), TYPE)).fold(0.0, f64::max);
        let low = Point::new(numbers + 9.0, top);
        let high = Point::new(width - 4.0, top + (width * 0.44).max(130.0));
        let plot = Plot { chart: self, ticks, low, high };
        plot.draw_grid(svg);
        for rank in 0..self.series.len() {
            plot.draw_series(svg, rank);
        }
        plot.draw_names_below(svg)
    }

    fn legend(&self) -> Legend<'_> {
        let mut legend = Legend::default();
        for series in &self.series {
            legend.add(series.name, |svg, at| shape(svg, at, series.style));
        }
        if self.points().any(|point| point.printed.is_some()) {
            legend.add("Paper", |svg, at| cross(svg, at, Colour::Muted));
        }
        legend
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
}

impl Plot<'_> {
    /// Where `value` is drawn.
    fn y(&self, value: f64) -> f64 {
        let values = &self.ticks.values;
        let share = (value - values[0]) / (values[values.len() - 1] - values[0]);
        self.high.y - (self.high.y - self.low.y) * share
    }

    fn group_width(&self) -> f64 {
        (self.high.x - self.low.x) / self.chart.groups.len().max(1) as f64
    }

    fn group_middle(&self, group: usize) -> f64 {
        self.low.x + self.group_width() * (group as f64 + 0.5)
    }

    /// Within a group the series stand side by side, this far apart.
    fn series_gap(&self) -> f64 {
        let widest = if self.chart.joined { 7.0 } else { (self.high.x - self.low.x) * 0.21 };
        (self.group_width() / (self.chart.series.len() as f64 + 0.8)).min(widest)
    }

    /// `rank` is the position of a series.
    fn x(&self, group: usize, rank: usize) -> f64 {
        self.group_middle(group) + self.series_gap() * (rank as f64 - (self.chart.series.len() as f64 - 1.0) / 2.0)
    }

    fn draw_grid(&self, svg: &mut Svg) {
        for &tick in &self.ticks.values {
            let y = self.y(tick);
            let colour = if tick == 0.0 { Colour::Line } else { Colour::Faint };
            svg.line(Point::new(self.low.x, y), Point::new(self.high.x, y)).outline(colour, 1.0).end();
            let number = svg.label(Point::new(self.low.x - 6.0, y + 4.0), TYPE, "end");
            number.fill(Colour::Muted).text(&self.ticks.label(tick));
        }
    }

    fn draw_series(&self, svg: &mut Svg, rank: usize) {
        let series = &self.chart.series[rank];
        let colour = Colour::Series(series.style);
        let place = |group: usize, value: f64| Point::new(self.x(group, rank), self.y(value));

        let mut corners = Vec::new();
        for (group, point) in series.points.iter().enumerate() {
            if let Some(value) = point.value {
                corners.push(place(group, value).to_string());
            }
        }
        if self.chart.joined && !corners.is_empty() {
            svg.path(&format!("M{}", corners.join("L"))).outline(colour, 1.6).end();
        }

        for (group, point) in series.points.iter().enumerate() {
            if let Some(printed) = point.printed {
                cross(svg, place(group, printed), colour);
            }
            if let Some(value) = point.value
                && let Some([low, high]) = self.chart.interval(point)
            {
                svg.line(place(group, low), place(group, high)).outline(colour, 1.8).end();
                shape(svg, place(group, value), series.style);
            }
        }
    }

    /// The groups, as many as have room, or the series of a lone group, and then the axis. Returns where they end.
    fn draw_names_below(&self, svg: &mut Svg) -> f64 {
        let Chart { groups, series, axis, .. } = self.chart;
        let pitch = |name: &str| text_width(name, TYPE) + 6.0;
        let mut names: Vec<(f64, &str)> = Vec::new();
        if !groups.iter().all(String::is_empty) {
            let widest = groups.iter().map(|name| pitch(name)).fold(0.0, f64::max);
            let every = (widest / self.group_width()).ceil().max(1.0) as usize;
            names.extend(
                groups.iter().enumerate().step_by(every).map(|(group, name)| (self.group_middle(group), &**name)),
            );
        } else if series.iter().all(|series| pitch(series.name) <= self.series_gap()) {
            names.extend(series.iter().enumerate().map(|(rank, series)| (self.x(0, rank), series.name)));
        }
        let mut baseline = self.high.y + if names.is_empty() { 4.0 } else { LINE + 2.0 };
        for (x, name) in names {
            let half = text_width(name, TYPE) / 2.0;
            if x >= half && x + half <= self.high.x + 4.0 {
                svg.label(Point::new(x, baseline), TYPE, "middle").fill(Colour::Ink).text(name);
            }
        }
        for line in wrapped(axis, TYPE, self.high.x - self.low.x) {
            baseline += LINE;
            let middle = Point::new((self.low.x + self.high.x) / 2.0, baseline);
            svg.label(middle, TYPE, "middle").fill(Colour::Muted).text(&line);
        }
        baseline + 5.0
    }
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
