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
    let ends_in_semicolons =
        mostly(text, |line| line.find(';') == Some(line.len() - 1) && line.split([' ', ',', '\t']).count() > 2);
    let is_aligned = has_aligned_names(text);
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
        } else if content.starts_with('|') {
            line.replace("**", "").replace('`', "").into()
        } else if ends_in_semicolons && content.ends_with(';') {
            content.trim_end_matches(';').into()
        } else if is_aligned && !content.is_empty() {
            aligned_cells(content).collect::<Vec<_>>().join("\t").into()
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

fn aligned_cells(line: &str) -> impl Iterator<Item = &str> {
    line.split("  ").map(str::trim).filter(|cell| !cell.is_empty())
}

/// Whether runs of spaces part the columns, and single ones the words of a name such as `New York`.
fn has_aligned_names(text: &str) -> bool {
    let has_two_words = |cell: &str| cell.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count() > 1;
    let lines = || content_lines(text).take(SAMPLE).map(|(_, line)| line);
    let Some(width) = lines().last().map(|line| aligned_cells(line).count()).filter(|&width| width > 1) else {
        return false;
    };
    let is_a_row = |line: &str| aligned_cells(line).count() == width && !line.contains([',', ';', '\t', '|', '"']);
    mostly(text, is_a_row) && lines().filter(|line| is_a_row(line)).skip(1).flat_map(aligned_cells).any(has_two_words)
}

/// The two names in a cell such as `A - B` or `(1, 2)`.
pub fn ends_in(cell: &str) -> Option<[&str; 2]> {
    let inner = cell.trim_matches(BRACKETS);
    let joint = JOINTS.into_iter().chain([","]).find(|joint| inner.matches(joint).count() == 1)?;
    let (from, to) = inner.split_once(joint).filter(|_| joint != "," || inner != cell)?;
    Some([from.trim(), to.trim()]).filter(|ends| !ends.contains(&""))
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
    const DIVIDERS: [char; 7] = [',', ';', '\t', ':', '=', ' ', '('];
    let whole = text;
    let text = text.strip_suffix(')').unwrap_or(text);
    let without_unit = text.trim_end_matches(char::is_alphabetic).trim_end();
    let before_number = without_unit.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let name = before_number.trim_end_matches(DIVIDERS);
    if name.is_empty() || name == before_number || before_number == without_unit {
        return (whole, "");
    }
    (name, &text[before_number.len()..])
}
