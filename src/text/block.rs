//! Parsed help text: the blocks that both markup dialects produce, and that every renderer reads.

/// A run of text with one style. Its only control characters are the author's escape sequences.
#[derive(Clone, Debug, Default)]
pub(crate) struct InlineSpan {
    pub text: String,
    pub strong: bool,
    pub emphasis: bool,
    pub code: bool,
    /// The target URL, if the span is part of a link.
    pub link: Option<String>,
}

impl InlineSpan {
    pub(crate) fn plain(text: String) -> Self {
        InlineSpan { text, ..InlineSpan::default() }
    }
}

/// A logical line, which a renderer may wrap.
pub(crate) type SpanLine = Vec<InlineSpan>;

/// Parses help text in one markup dialect.
pub(crate) type ParseFn = fn(&str) -> Vec<TextBlock>;

#[derive(Debug)]
pub(crate) struct TextBlock {
    /// Whether a blank line precedes the block.
    pub spaced: bool,
    /// The number of list items that contain the block.
    pub depth: usize,
    /// The column of the marker, or of the text if there is no marker.
    pub indent: usize,
    /// A list item's bullet or number, with the following space. Other blocks have none.
    pub marker: String,
    pub body: BlockBody,
}

impl TextBlock {
    /// A top-level block.
    pub(crate) fn new(spaced: bool, body: BlockBody) -> Self {
        TextBlock { spaced, depth: 0, indent: 0, marker: String::new(), body }
    }

    /// A top-level item of a bulleted list.
    pub(crate) fn bullet(line: SpanLine) -> Self {
        TextBlock { marker: "- ".into(), ..TextBlock::new(false, BlockBody::Text(vec![line])) }
    }
}

#[derive(Debug)]
pub(crate) enum BlockBody {
    /// A paragraph or a list item, split at its hard breaks.
    Text(Vec<SpanLine>),
    Quote(Vec<SpanLine>),
    Heading(SpanLine),
    /// Lines without markup, whose line breaks are preserved.
    Lines(LineKind, Vec<String>),
    /// Rows of equal length. The first row is the header.
    Table(Vec<Vec<SpanLine>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind {
    /// A Markdown code block: indented, and never wrapped.
    Code,
    /// Indented lines directly under a Markdown paragraph. They may be prose, so a long line wraps.
    Indented,
    /// A fenced or `\x08` block in Cloup's style: neither indented nor wrapped.
    Preformatted,
    /// A paragraph of a [`verbatim`](crate::verbatim) text. A long line wraps at its own indentation.
    Verbatim,
}
