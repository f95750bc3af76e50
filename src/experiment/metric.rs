//! What a study measures.

use crate::plan::Figures;

/// The paper's five metrics, and the share of requests that get no plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    MaxSlot,
    SlotCount,
    SlotLinks,
    Gaps,
    Time,
    Blocking,
}

impl Metric {
    /// In the order of the columns of the paper's tables.
    pub const PAPER: [Self; 5] = [Self::MaxSlot, Self::SlotCount, Self::SlotLinks, Self::Gaps, Self::Time];

    pub fn title(self) -> &'static str {
        match self {
            Self::MaxSlot => "Highest slot",
            Self::SlotCount => "Slots used",
            Self::SlotLinks => "Slot-links",
            Self::Gaps => "Spectrum gaps",
            Self::Time => "Time (ms)",
            Self::Blocking => "Blocking (%)",
        }
    }

    /// The paper's name, where the title does not say the same.
    #[cfg(any(feature = "page", test))]
    pub(super) fn term(self) -> Option<&'static str> {
        match self {
            Self::MaxSlot => Some("FS max"),
            Self::SlotCount => Some("Number of FSs"),
            Self::SlotLinks => Some("Total FSs"),
            Self::Gaps | Self::Time | Self::Blocking => None,
        }
    }

    /// What the better of two sides has.
    pub(super) fn advantage(self) -> &'static str {
        match self {
            Self::MaxSlot => "a lower highest slot",
            Self::SlotCount => "fewer slots used",
            Self::SlotLinks => "fewer slot-links",
            Self::Gaps => "fewer spectrum gaps",
            Self::Time => "less time (ms)",
            Self::Blocking => "less blocking (points)",
        }
    }

    /// `None` for the metrics that are not figures of routes.
    pub(super) fn of(self, figures: Figures) -> Option<u32> {
        match self {
            Self::MaxSlot => Some(figures.max_slot),
            Self::SlotCount => Some(figures.slot_count),
            Self::SlotLinks => Some(figures.slot_links),
            Self::Gaps => Some(figures.spectrum_gaps),
            Self::Time | Self::Blocking => None,
        }
    }
}
