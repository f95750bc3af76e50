//! A linear program as data, for microlp and for LP files alike.

use serde::{Deserialize, Serialize};

/// A position in [`Program::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub usize);

/// A variable between 0 and `upper`.
pub struct Variable {
    /// A letter or two and up to three numbers make up its name. No text from a scenario does.
    symbol: &'static str,
    indices: [Option<u32>; 3],
    pub cost: f64,
    pub upper: u32,
    pub integer: bool,
}

impl Variable {
    pub fn name(&self) -> String {
        self.indices.iter().flatten().fold(self.symbol.to_owned(), |name, index| format!("{name}_{index}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

/// A family of constraints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Family {
    HighestSlot,
    SourceDegree,
    ServedOnce,
    OneInput,
    SplitterFed,
    NoSplit,
    NoDeadEnd,
    NoOverlap,
    SlotUsed,
    SlotIdle,
    Flow,
    Reach,
    Branching,
    BranchPassed,
    FlowNeedsArc,
    ArcNeedsFlow,
    OneSender,
    Turns,
    Cutoff,
}

impl Family {
    /// The row prefix in LP files, the paper's equation numbers, and what the rows say.
    pub fn describe(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::HighestSlot => ("c4", "(4)", "w is at least the last slot of each layer in use"),
            Self::SourceDegree => ("c5", "(5)", "At least one hierarchy, at most one for each destination"),
            Self::ServedOnce => ("c6", "(6)", "Each destination is served in one layer"),
            Self::OneInput => ("c7", "(7)", "A splitter, or any node of a tree, has one input"),
            Self::SplitterFed => ("c8", "(8)", "A splitter sends only what it receives"),
            Self::NoSplit => ("c9", "(9), (10)", "A switch has no more outputs than inputs"),
            Self::NoDeadEnd => ("c11", "(11)", "Light ends only at destinations"),
            Self::NoOverlap => ("c12", "(12)", "A slot of a fibre is used once"),
            Self::SlotUsed => ("c13", "(13)", "The slots of a layer in use are counted"),
            Self::SlotIdle => ("c14", "(14)", "Other slots are not"),
            Self::Flow => ("c15", "(15)", "One unit flows from the source to each destination"),
            Self::Reach => ("c16", "(16)", "Each trail is within reach"),
            Self::Branching => ("c17", "(17), (18)", "A splitter with two outputs is branching"),
            Self::BranchPassed => ("c19", "(19)", "Passing a branching node costs a span"),
            Self::FlowNeedsArc => ("c21", "(21)", "Flow runs only on arcs in use"),
            Self::ArcNeedsFlow => ("c22", "(22)", "Each arc in use carries some flow"),
            Self::OneSender => ("ssm", "section 3", "One data centre sends"),
            Self::Turns => ("turn", "added", "Flow follows the input-to-output connections of a switch"),
            Self::Cutoff => ("cut", "added", "Only better plans are of interest"),
        }
    }
}

pub struct Row {
    pub family: Family,
    /// Each variable appears once.
    pub terms: Vec<(Var, f64)>,
    pub relation: Relation,
    pub bound: f64,
}

/// A minimisation.
#[derive(Default)]
pub struct Program {
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
}

impl Program {
    /// Adds a variable between 0 and 1 that costs nothing.
    pub fn add_variable(&mut self, symbol: &'static str, indices: &[usize], integer: bool) -> Var {
        let indices = [0, 1, 2].map(|position| indices.get(position).map(|&index| index as u32));
        self.variables.push(Variable { symbol, indices, cost: 0.0, upper: 1, integer });
        Var(self.variables.len() - 1)
    }

    /// Adds a row, unless the bounds of its variables already imply it.
    pub fn add_row(
        &mut self,
        family: Family,
        terms: impl IntoIterator<Item = (Var, f64)>,
        relation: Relation,
        bound: f64,
    ) {
        let mut terms: Vec<(Var, f64)> = terms.into_iter().collect();
        terms.sort_by_key(|&(var, _)| var);
        terms.dedup_by(|later, first| (later.0 == first.0).then(|| first.1 += later.1).is_some());
        terms.retain(|&(_, factor)| factor != 0.0);
        let extreme = |pick: fn(f64, f64) -> f64| -> f64 {
            terms.iter().map(|&(var, factor)| pick(factor, 0.0) * f64::from(self.variables[var.0].upper)).sum()
        };
        let never_over = relation == Relation::AtLeast || extreme(f64::max) <= bound;
        let never_under = relation == Relation::AtMost || extreme(f64::min) >= bound;
        if !(never_over && never_under) {
            self.rows.push(Row { family, terms, relation, bound });
        }
    }
}
