//! Man pages and Markdown, rendered from the page model of `help`.

mod anchors;
mod chapters;
mod links;
mod man;
mod markdown;
mod roff;

#[cfg(feature = "derive")]
pub(crate) use man::Manual;
pub(crate) use man::render_man_pages;
pub use man::{ManPage, ManSettings};
pub(crate) use markdown::render_markdown;
