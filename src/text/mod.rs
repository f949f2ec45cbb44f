//! Text utilities: display width, escaping, wrapping, styles, markup and file decoding.
//!
//! This module does not depend on parameters or commands.

pub(crate) mod ansi;
pub(crate) mod block;
pub(crate) mod file;
pub(crate) mod markdown;
pub(crate) mod os;
pub(crate) mod prose;
pub(crate) mod similar;
pub(crate) mod styled;
pub(crate) mod theme;
pub(crate) mod wrap;

/// The author's text: borrowed if it is a literal, and owned if it is built at run time.
pub(crate) type Text = std::borrow::Cow<'static, str>;

/// Appends `item` to `list`, after `separator` unless `list` is empty.
#[inline(never)]
pub(crate) fn push_separated(list: &mut String, separator: &str, item: &str) {
    if !list.is_empty() {
        list.push_str(separator);
    }
    list.push_str(item);
}

/// Appends `parts` to `text`. Unlike `extend`, this is not expanded at each call site.
#[inline(never)]
pub(crate) fn push_all(text: &mut String, parts: &[&str]) {
    text.extend(parts.iter().copied());
}
