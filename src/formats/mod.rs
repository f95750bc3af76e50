//! Reading and writing files, one module a format. Nothing here touches a file system.

#[cfg(any(feature = "page", test))]
pub mod autosave;
#[cfg(any(feature = "cli", feature = "worker", test))]
pub mod bundled;
#[cfg(any(feature = "cli", feature = "worker", test))]
pub mod embedded;
#[cfg(any(feature = "cli", feature = "page", test))]
pub mod export;
pub mod fields;
#[cfg_attr(not(any(feature = "cli", feature = "page")), allow(dead_code, unused_imports))]
pub mod import;
pub mod json;
#[cfg(any(feature = "cli", feature = "worker", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod link;
#[cfg(any(feature = "cli", feature = "worker", test))]
pub mod lp;
#[cfg(any(feature = "cli", feature = "worker", test))]
pub mod plans;
pub mod routes;
pub mod scenario;
pub mod scenario_text;
pub mod slot_bits;
#[cfg(any(feature = "page", test))]
pub mod snapshot;
#[cfg(any(feature = "cli", feature = "worker", test))]
pub mod table;
pub mod text;
