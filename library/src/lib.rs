//! The standard libraries.
