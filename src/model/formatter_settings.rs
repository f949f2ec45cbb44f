//! The settings of the help formatter.

use std::borrow::Cow;

use crate::text::{Text, ansi};

macro_rules! formatter_settings {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// The layout of help. An unset field is inherited from the parent command, or else takes
        /// its default.
        ///
        /// ```
        /// use argloom::{Command, FormatterSettings, RowSep};
        ///
        /// let layout = FormatterSettings::new().max_width(100).row_sep(RowSep::blank().if_multiline_share(0.3));
        /// Command::new("tool").settings().formatter(layout);
        /// ```
        #[derive(Clone, Debug, Default)]
        #[must_use]
        pub struct FormatterSettings {
            $(pub(crate) $name: Option<usize>,)*
            pub(crate) row_sep: Option<RowSep>,
        }

        impl FormatterSettings {
            /// Settings with nothing set.
            pub fn new() -> Self {
                Self::default()
            }

            $(
                $(#[$doc])*
                pub fn $name(mut self, width: usize) -> Self {
                    self.$name = Some(width);
                    self
                }
            )*

            /// The separator between the rows of a two-column list. There is none by default.
            pub fn row_sep(mut self, row_sep: RowSep) -> Self {
                self.row_sep = Some(row_sep);
                self
            }

            /// Fills each unset field from `fallback`.
            pub(crate) fn fill_from(&mut self, fallback: &Self) {
                $(self.$name = self.$name.or(fallback.$name);)*
                self.row_sep = self.row_sep.take().or_else(|| fallback.row_sep.clone());
            }
        }
    };
}

formatter_settings! {
    /// The page width. The default is the terminal width (80 if unknown) minus one, capped at
    /// `max_width`.
    width,
    /// The maximum page width on a wide terminal. The default is 80.
    max_width,
    /// The width of one level of indentation. The default is 2.
    indent_increment,
    /// The maximum width of the first column. A longer name gets its own line. The default is 30.
    col1_max_width,
    /// The minimum width of the second column. Below it, a list uses the linear layout, with each
    /// description under its name. The default is 35.
    col2_min_width,
    /// The gap between the columns. The default is 2.
    col_spacing,
}

/// A separator between the rows of a two-column list.
#[derive(Clone, Debug)]
#[must_use]
pub struct RowSep {
    separator: Separator,
    threshold: Threshold,
}

#[derive(Clone, Debug)]
enum Separator {
    Text(Text),
    Line(Text),
}

/// How many rows must overflow a column for the separator to be used.
#[derive(Clone, Copy, Debug)]
enum Threshold {
    Rows(usize),
    Share(f64),
}

impl RowSep {
    /// An empty line.
    pub fn blank() -> Self {
        RowSep::text("")
    }

    /// A line that contains `text`.
    pub fn text(text: impl Into<Cow<'static, str>>) -> Self {
        RowSep { separator: Separator::Text(text.into()), threshold: Threshold::Rows(0) }
    }

    /// A horizontal line of `pattern`, such as `"─"`, repeated across the list.
    pub fn line(pattern: impl Into<Cow<'static, str>>) -> Self {
        RowSep { separator: Separator::Line(pattern.into()), threshold: Threshold::Rows(0) }
    }

    /// Separates a list's rows only when at least `rows` of them overflow a column.
    pub fn if_multiline_rows(mut self, rows: usize) -> Self {
        self.threshold = Threshold::Rows(rows);
        self
    }

    /// Separates a list's rows only when at least this share of them, from 0 to 1, overflow a column.
    pub fn if_multiline_share(mut self, share: f64) -> Self {
        self.threshold = Threshold::Share(share);
        self
    }

    /// The separator for a list of `rows` rows and display width `width`, or `None` if too few rows
    /// are `overflowing`.
    pub(crate) fn render(&self, overflowing: usize, rows: usize, width: usize) -> Option<String> {
        let meets_threshold = match self.threshold {
            Threshold::Rows(min) => overflowing >= min,
            Threshold::Share(min) => overflowing as f64 / rows as f64 >= min,
        };
        meets_threshold.then(|| match &self.separator {
            Separator::Text(text) => ansi::sanitize(text),
            Separator::Line(pattern) => {
                let pattern = ansi::strip_styles(&ansi::sanitize(pattern));
                let mut used = 0;
                let fits = |c: &char| {
                    used += ansi::display_width(c.encode_utf8(&mut [0; 4]));
                    used <= width
                };
                pattern.chars().cycle().take(width * pattern.len()).take_while(fits).collect()
            }
        })
    }
}
