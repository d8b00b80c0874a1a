//! Streams, and reading and writing terms.

pub mod characters;
mod choice;
mod device;
pub mod format;
mod messages;
pub mod reading;
mod stream;
pub mod streams;
mod writer;
pub mod writing;

pub use messages::{describe_error, report, report_message};
pub use reading::{number_of, term_of, terms_of};
pub use writer::{plain_text, quoted};
