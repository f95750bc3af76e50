//! Points and directions on the screen, with `y` downwards.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point(pub f64, pub f64);

impl Point {
    /// Place number `turn` on a spiral that spreads points evenly, about `spacing` apart, round the origin.
    pub fn on_spiral(turn: f64, spacing: f64) -> Self {
        Self((turn * 2.4).cos(), (turn * 2.4).sin()) * (spacing * turn.sqrt())
    }

    pub fn pair(self) -> (f64, f64) {
        (self.0, self.1)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The direction with length 1; to the right if there is none.
    pub fn unit(self) -> Self {
        if self.length() > 1e-9 { self * (1.0 / self.length()) } else { Self(1.0, 0.0) }
    }

    /// A quarter turn to the right of someone who travels this way.
    pub fn right(self) -> Self {
        Self(-self.1, self.0)
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
        (self - (from + along * share)).length()
    }

    /// The outline of an arrowhead centred here, which points along `direction`.
    pub fn arrowhead(self, direction: Self, size: f64) -> String {
        let (back, side) = (self - direction * size, direction.right() * (size * 0.8));
        format!("M{}L{}L{}Z", self + direction * size, back + side, back - side)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// As in the outline of a path, to a tenth of a pixel. Whole numbers are far quicker to print than floats.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (value, gap) in [(self.0, ""), (self.1, " ")] {
            let tenths = (value * 10.0).round() as i32;
            let sign = if tenths < 0 { "-" } else { "" };
            write!(out, "{gap}{sign}{}.{}", tenths.unsigned_abs() / 10, tenths.unsigned_abs() % 10)?;
        }
        Ok(())
    }
}
