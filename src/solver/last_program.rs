//! The last program.
