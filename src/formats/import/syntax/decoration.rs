//! Takes away what only adorns a table: rules, brackets around rows, and arrows between a link's ends.

use super::{content_lines, without_comment};
use std::borrow::Cow;

/// A kind of decoration is told from this many lines.
const SAMPLE: usize = 200;
/// Longer ones first, since they hold the shorter.
const JOINTS: [&str; 11] = ["<-->", "<->", "-->", "->", "--", "↔", "→", " - ", "–", " to ", "-"];
const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];

/// Every line keeps its place. The cells of a line that is rewritten are parted by tabs.
pub fn strip(text: &str) -> String {
    let bracketed = has_bracketed_rows(text);
    let joint = JOINTS.into_iter().find(|joint| mostly(text, |line| joined(line, joint).is_some()));
    let mut stripped = String::with_capacity(text.len());
    let mut lines = text.lines().peekable();
    let mut above_the_links = true;
    while let Some(line) = lines.next() {
        let content = without_comment(line).trim();
        let plain: Cow<'_, str> = if is_rule(content) {
            "".into()
        } else if bracketed && content.starts_with(BRACKETS) {
            unbracketed(content).into()
        } else if let Some(cells) = joint.and_then(|joint| joined(content, joint)) {
            above_the_links = false;
            cells.into()
        } else if above_the_links
            && joint.is_some_and(|joint| lines.peek().is_some_and(|next| joined(next.trim(), joint).is_some()))
            && let Some((_, heading)) = content.split_once([',', ';', '\t'])
        {
            // Its first heading stands above both ends.
            format!("from\tto\t{heading}").into()
        } else {
            line.into()
        };
        stripped.push_str(&plain);
        stripped.push('\n');
    }
    stripped
}

/// Whether all lines but a title or two pass the test.
fn mostly(text: &str, test: impl Fn(&str) -> bool) -> bool {
    let sample: Vec<&str> = content_lines(text).take(SAMPLE).map(|(_, line)| line).collect();
    let passing = sample.iter().filter(|line| test(line)).count();
    passing >= 2 && passing * 2 > sample.len() && (sample.len() - passing) <= 2 + sample.len() / 10
}

/// A line such as Markdown's `|:--|:--|`. Single dashes are the gaps of a matrix.
fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "-=:|+_ \t,;".contains(c)) && ["--", "==", ":-", "__"].iter().any(|run| line.contains(run))
}

/// Whether the rows are like `(0, 1, 310)` or `[0, 1, 310],`.
pub fn has_bracketed_rows(text: &str) -> bool {
    mostly(text, |line| line.starts_with(['(', '[']) && line.contains([')', ']']))
}

fn unbracketed(line: &str) -> String {
    let has_commas = line.trim_end_matches(',').contains(',');
    let is_divider = |c: char| BRACKETS.contains(&c) || ",;:".contains(c) || (c == ' ' && !has_commas);
    let cells = line.split(is_divider).map(|cell| cell.trim_matches([' ', '\t', '\'', '"']));
    cells.filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("\t")
}

/// The cells of a line such as `New York - Boston: 310 km`, which has two names and at most one number.
fn joined(line: &str, joint: &str) -> Option<String> {
    let (from, rest) = line.split_once(joint)?;
    let (to, length) = split_off_length(rest.trim().trim_end_matches(';'));
    let is_name = |name: &str| {
        // A bare hyphen is often part of a name.
        let has_gap = joint == "-" && name.contains(' ');
        let ends_well = !name.trim().starts_with('-') && !name.trim().ends_with('-');
        !name.trim().is_empty() && !name.contains([',', ';', '\t', '|', '"']) && !has_gap && ends_well
    };
    let ends_in_number = |name: &str| name.trim().rsplit_once(' ').is_some_and(|(_, last)| last.parse::<f64>().is_ok());
    let has_more_numbers = ends_in_number(to) && !ends_in_number(from);
    (is_name(from) && is_name(to) && !rest.contains(joint) && !has_more_numbers)
        .then(|| format!("{}\t{to}\t{length}", from.trim()))
}

fn split_off_length(text: &str) -> (&str, &str) {
    const DIVIDERS: [char; 6] = [',', ';', '\t', ':', '=', ' '];
    let without_unit = text.trim_end_matches(char::is_alphabetic).trim_end();
    let before_number = without_unit.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let name = before_number.trim_end_matches(DIVIDERS);
    if name.is_empty() || name == before_number || before_number == without_unit {
        return (text, "");
    }
    (name, &text[before_number.len()..])
}
