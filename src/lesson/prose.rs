//! The markup of lesson texts: `[term]` or `[shown|term]` for the glossary, and `{fact=value}` for a number.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    Text(&'a str),
    Term {
        shown: &'a str,
        term: &'a str,
    },
    /// A number, and the name under which a test checks it against the solver.
    Fact {
        name: &'a str,
        value: &'a str,
    },
}

pub fn pieces(mut text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some((before, rest)) = text.split_once(['[', '{']) {
        let Some((inside, after)) = rest.split_once([']', '}']) else { break };
        pieces.push(Piece::Text(before));
        pieces.push(match (inside.split_once('='), inside.split_once('|')) {
            (Some((name, value)), _) => Piece::Fact { name, value },
            (None, Some((shown, term))) => Piece::Term { shown, term },
            (None, None) => Piece::Term { shown: inside, term: inside },
        });
        text = after;
    }
    pieces.push(Piece::Text(text));
    pieces
}
