//! Reading and writing files, one module a format. Nothing here touches a file system.

pub mod export;
pub mod fields;
pub mod import;
pub mod json;
pub mod routes;
pub mod scenario;
pub mod text;
