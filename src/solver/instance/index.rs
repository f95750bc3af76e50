//! Typed positions in the solver's tables.

pub use typed_index_collections::TiVec;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name {
            position: u32,
        }

        impl $name {
            pub fn index(self) -> usize {
                self.position as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(out, "{}", self.position)
            }
        }

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self { position: index as u32 }
            }
        }

        impl From<$name> for usize {
            fn from(typed: $name) -> usize {
                typed.index()
            }
        }
    };
}
pub(crate) use index_type;

index_type!(
    /// A node, in the scenario's order.
    NodeIx
);
index_type!(
    /// A fibre. Link `i` has the arcs `2i`, from `a` to `b`, and `2i + 1`.
    ArcIx
);
index_type!(
    /// A destination, in the request's order.
    DestIx
);
index_type!(
    /// A layer that reaches some destination, in order of last slot.
    LayerIx
);
index_type!(
    /// A visit in a routing.
    HopIx
);
