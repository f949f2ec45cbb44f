//! Help texts, from a doc comment and the keys that override parts of the comment.

use crate::attributes::Attributes;
use crate::model::{HelpText, HelpTexts};

/// The names of the keys for brief help and for full help.
pub type Keys = (&'static str, &'static str);

pub const COMMAND: Keys = ("about", "long_about");
pub const PARAM: Keys = ("help", "long_help");

pub fn take_help_texts(attributes: &mut Attributes<'_>, (brief, full): Keys) -> HelpTexts {
    let is_verbatim = attributes.take_bare("verbatim_doc_comment").is_some();
    let text = if is_verbatim { HelpText::Verbatim } else { HelpText::Prose };
    let brief = attributes.take(brief).and_then(|key| match key.value {
        Some(_) => Some(HelpText::Explicit(key)),
        None if key.name == "about" => {
            let description = std::env::var("CARGO_PKG_DESCRIPTION").ok();
            description.filter(|text| !text.is_empty()).map(HelpText::Prose)
        }
        None => {
            let message = "write a value, `help = \"..\"`, or a doc comment";
            attributes.diagnostics.add(key.ident, message);
            None
        }
    });
    let full = attributes.take(full);
    let doc = &attributes.doc;
    let summary = first_paragraph(doc);
    let has_more = summary.len() < doc.len();
    let lines = |lines: &[String]| (!lines.is_empty()).then(|| text(lines.join("\n")));
    let (help, full_help) = match full {
        // The builder itself extracts the first paragraph for brief help.
        None if brief.is_none() && !is_verbatim => (lines(doc), None),
        None => (brief.or(lines(summary)), lines(doc).filter(|_| has_more)),
        Some(key) if key.value.is_none() => (brief.or(lines(summary)), lines(doc)),
        Some(key) if key.source_text() == "None" => (brief.or(lines(summary)), None),
        Some(key) => (brief.or(lines(summary)), Some(HelpText::Explicit(key))),
    };
    HelpTexts { help, full_help }
}

pub fn first_paragraph(doc: &[String]) -> &[String] {
    doc.split(|line| line.trim().is_empty()).next().unwrap_or_default()
}
