//! Code and data that the page fetches only when they are needed.

use crate::network::InputError;
use crate::worker::NOT_LOADED;

/// A part of the page did not arrive. Asking again tries again.
#[derive(Clone, Copy)]
pub struct NotLoaded;

impl From<NotLoaded> for InputError {
    fn from(_: NotLoaded) -> Self {
        Self::new(NOT_LOADED)
    }
}

#[cfg(feature = "split")]
impl From<wasm_split_helpers::SplitLoaderError> for NotLoaded {
    fn from(_: wasm_split_helpers::SplitLoaderError) -> Self {
        Self
    }
}

/// `on_demand!(fn name() -> Type = value, in part)` defines `async fn name() -> Result<Type, NotLoaded>`.
///
/// The value is usually a function. The optimised build moves all code and data that can be reached only through
/// it into a file for `part`, which the first call fetches. Other builds leave the page in one piece.
macro_rules! on_demand {
    (fn $name:ident() -> $type:ty = $value:expr, in $part:ident) => {
        #[cfg(feature = "split")]
        #[wasm_split_helpers::wasm_split($part, fallible)]
        fn $name() -> Result<$type, $crate::ui::browser::on_demand::NotLoaded> {
            Ok($value)
        }

        #[cfg(not(feature = "split"))]
        async fn $name() -> Result<$type, $crate::ui::browser::on_demand::NotLoaded> {
            Ok($value)
        }
    };
}

pub(crate) use on_demand;
