//! An SVG writer. All text and attribute values are escaped here, and nowhere else is markup put together.

use super::Point;
use std::fmt::{Display, Write};

/// The colours of every picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Paper,
    Ink,
    Muted,
    /// Links and axes.
    Line,
    /// Grid lines and free slots.
    Faint,
    Sea,
    Land,
    Alert,
    Highlight,
    /// A hierarchy or a data series, from a colour-blind-safe palette. The index wraps round.
    Series(usize),
}

impl Colour {
    /// After the palette of Okabe and Ito, darkened where it is too pale for lines on white.
    const SERIES: [(&str, &str); 6] = [
        ("series-0", "#0072b2"),
        ("series-1", "#d55e00"),
        ("series-2", "#00875f"),
        ("series-3", "#b3508a"),
        ("series-4", "#b07c00"),
        ("series-5", "#3d9bd1"),
    ];

    /// The page's CSS variable, and the value on paper.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Paper => ("surface", "#ffffff"),
            Self::Ink => ("ink", "#18212f"),
            Self::Muted => ("muted", "#566174"),
            Self::Line => ("line", "#a3adbb"),
            Self::Faint => ("faint", "#e4e8ee"),
            Self::Sea => ("sea", "#edf2f7"),
            Self::Land => ("land", "#ffffff"),
            Self::Alert => ("alert", "#b42318"),
            Self::Highlight => ("highlight", "#ffd84d"),
            Self::Series(index) => Self::SERIES[index % Self::SERIES.len()],
        }
    }
}

/// Where a picture goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Into the page, whose theme sets the colours.
    Page,
    /// Into a file that needs no style sheet.
    File,
}

pub struct Svg {
    text: String,
    target: Target,
}

impl Svg {
    /// Elements to be put inside an `svg` element that already exists.
    pub fn fragment(target: Target, draw: impl FnOnce(&mut Self)) -> String {
        let mut svg = Self { text: String::new(), target };
        draw(&mut svg);
        svg.text
    }

    /// A whole `svg` element. `title` is what a screen reader says.
    pub fn picture(target: Target, size: Point, title: &str, draw: impl FnOnce(&mut Self)) -> String {
        Self::fragment(target, |svg| {
            let root = svg
                .add("svg")
                .set("xmlns", "http://www.w3.org/2000/svg")
                .set("role", "img")
                .set("aria-label", title)
                .set("viewBox", format!("0 0 {:.0} {:.0}", size.x, size.y))
                .at("width", size.x.round())
                .at("height", size.y.round())
                .set("font-family", "Helvetica, Arial, sans-serif");
            root.inside(|svg| {
                if target == Target::File {
                    svg.add("title").text(title);
                    svg.rect(Point::ORIGIN, size).fill(Colour::Paper).end();
                }
                draw(svg);
            });
        })
    }

    pub fn add(&mut self, name: &'static str) -> Tag<'_> {
        self.text.push('<');
        self.text.push_str(name);
        Tag { svg: self, name }
    }

    pub fn line(&mut self, from: Point, to: Point) -> Tag<'_> {
        self.add("line").at("x1", from.x).at("y1", from.y).at("x2", to.x).at("y2", to.y)
    }

    pub fn rect(&mut self, corner: Point, size: Point) -> Tag<'_> {
        self.add("rect").at("x", corner.x).at("y", corner.y).at("width", size.x.max(0.0)).at("height", size.y.max(0.0))
    }

    pub fn circle(&mut self, centre: Point, radius: f64) -> Tag<'_> {
        self.add("circle").at("cx", centre.x).at("cy", centre.y).at("r", radius)
    }

    pub fn path(&mut self, outline: &str) -> Tag<'_> {
        self.add("path").set("d", outline)
    }

    /// A `text` element on the baseline at `at`. `anchor` is `start`, `middle` or `end`.
    pub fn label(&mut self, at: Point, size: f64, anchor: &'static str) -> Tag<'_> {
        self.add("text").at("x", at.x).at("y", at.y).at("font-size", size).set("text-anchor", anchor)
    }

    fn push_escaped(&mut self, text: &str) {
        for character in text.chars() {
            match character {
                '&' => self.text.push_str("&amp;"),
                '<' => self.text.push_str("&lt;"),
                '>' => self.text.push_str("&gt;"),
                '"' => self.text.push_str("&quot;"),
                // XML has no way to write these.
                '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => self.text.push(' '),
                other => self.text.push(other),
            }
        }
    }
}

/// An element whose attributes are being written. Finish it with `end`, `text` or `inside`.
#[must_use]
pub struct Tag<'a> {
    svg: &'a mut Svg,
    name: &'static str,
}

impl Tag<'_> {
    pub fn set(self, name: &'static str, value: impl Display) -> Self {
        self.svg.text.extend([" ", name, "=\""]);
        self.svg.push_escaped(&value.to_string());
        self.svg.text.push('"');
        self
    }

    /// Sets an attribute that only the page has a use for.
    pub fn hook(self, name: &'static str, value: impl Display) -> Self {
        if self.svg.target == Target::Page { self.set(name, value) } else { self }
    }

    /// Sets a length, to two decimals.
    pub fn at(self, name: &'static str, value: f64) -> Self {
        let rounded = if value.is_finite() { (value * 100.0).round() / 100.0 } else { 0.0 };
        let _ = write!(self.svg.text, " {name}=\"{rounded}\"");
        self
    }

    pub fn fill(self, colour: Colour) -> Self {
        self.paint("fill", colour)
    }

    pub fn stroke(self, colour: Colour, width: f64) -> Self {
        self.paint("stroke", colour).at("stroke-width", width)
    }

    /// A stroke with round ends and corners, and no fill.
    pub fn outline(self, colour: Colour, width: f64) -> Self {
        self.stroke(colour, width).set("fill", "none").set("stroke-linecap", "round").set("stroke-linejoin", "round")
    }

    /// Bold type if `strong`.
    pub fn weight(self, strong: bool) -> Self {
        self.set("font-weight", if strong { 700 } else { 400 })
    }

    fn paint(self, name: &'static str, colour: Colour) -> Self {
        match (self.svg.target, colour.names()) {
            (Target::Page, (variable, _)) => self.set(name, format_args!("var(--{variable})")),
            (Target::File, (_, value)) => self.set(name, value),
        }
    }

    pub fn end(self) {
        self.svg.text.push_str("/>");
    }

    pub fn text(self, text: &str) {
        self.inside(|svg| svg.push_escaped(text));
    }

    pub fn inside(self, draw: impl FnOnce(&mut Svg)) {
        self.svg.text.push('>');
        draw(self.svg);
        self.svg.text.extend(["</", self.name, ">"]);
    }
}

/// About how wide `text` is in a sans-serif face of `size`.
pub fn text_width(text: &str, size: f64) -> f64 {
    let em = |character: char| match character {
        'i' | 'j' | 'l' | 'I' | 'f' | 't' | 'r' | ' ' | '.' | ',' | '(' | ')' | '-' => 0.32,
        'm' | 'w' | 'M' | 'W' => 0.86,
        'A'..='Z' => 0.7,
        '\u{2e80}'.. => 1.0,
        _ => 0.57,
    };
    text.chars().map(em).sum::<f64>() * size
}

/// `text`, cut to `most` characters with an ellipsis.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        return text.to_owned();
    }
    text.chars().take(most - 1).chain(['…']).collect()
}
