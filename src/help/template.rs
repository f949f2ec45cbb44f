//! A page that the author lays out with clap's template tags.

use super::{HelpFormatter, HelpPage, HelpSection};
use crate::text::{ansi, push_all};

/// Writes `template` with each tag expanded, and without blank lines at either end.
pub(crate) fn write_template(template: &str, page: &HelpPage, out: &mut HelpFormatter) {
    let mut text = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once('{') {
        push_lines(&mut text, before);
        let column = ansi::display_width(text.rsplit('\n').next().unwrap_or_default());
        if let Some((tag, after_tag)) = after.split_once('}')
            && let Some(expanded) = expand_tag(tag, column, page, out)
        {
            text += &expanded;
            rest = after_tag;
        } else {
            text.push('{');
            rest = after;
        }
    }
    push_lines(&mut text, rest);
    let leading_space = &text[..text.len() - text.trim_ascii_start().len()];
    out.write_raw(text[leading_space.rfind('\n').map_or(0, |end| end + 1)..].trim_ascii_end());
    out.write_raw("\n");
}

fn push_lines(text: &mut String, lines: &str) {
    for (index, line) in lines.split('\n').enumerate() {
        push_all(
            text,
            &[if index == 0 { "" } else { "\n" }, &ansi::sanitize(line.trim_end_matches('\r'))],
        );
    }
}

/// Expands `tag`, which starts at `column` of its line. Returns `None` for an unknown tag.
fn expand_tag(
    tag: &str,
    column: usize,
    page: &HelpPage,
    out: &mut HelpFormatter,
) -> Option<String> {
    let surround = |before: &str, text: String, after: &str| {
        if text.is_empty() { text } else { [before, &text, after].concat() }
    };
    let mut wrap = |text: &str| out.capture(0, &|out| out.write_text(text));
    let (arguments, options) = page.parameters.split_at(usize::from(page.has_arguments));
    Some(match tag {
        "name" => ansi::sanitize(&page.display_name),
        "bin" => ansi::sanitize(&page.command),
        "version" => ansi::sanitize(&page.version),
        "author" => wrap(&page.author),
        "author-with-newline" => surround("", wrap(&page.author), "\n"),
        "author-section" => surround("", wrap(&page.author), "\n\n"),
        "about" => wrap(&page.description),
        "about-with-newline" => surround("", wrap(&page.description), "\n"),
        "about-section" => surround("", wrap(&page.description), "\n\n"),
        "before-help" => surround("", wrap(&page.prolog), "\n\n"),
        "after-help" => surround("\n\n", out.capture(0, &|out| out.write_epilog(&page.epilog)), ""),
        "usage-heading" => out.build_usage_heading().render(),
        "usage" => {
            let write = |out: &mut HelpFormatter| {
                out.write_usage_forms(out.new_line(), page.usage_command(), &page.usage_args);
            };
            out.capture(column, &write).trim_ascii_start().into()
        }
        "all-args" => out.capture(0, &|out| out.write_lists(page)),
        "options" => format_rows(options, page, out, |page| &mut page.parameters),
        "positionals" => format_rows(arguments, page, out, |page| &mut page.parameters),
        "subcommands" => format_rows(&page.subcommands, page, out, |page| &mut page.subcommands),
        "tab" => "  ".into(),
        _ => return None,
    })
}

/// Formats the rows of all `sections` as one list without a heading, in the layout of the part of
/// the page that `select_part` selects.
fn format_rows(
    sections: &[HelpSection],
    page: &HelpPage,
    out: &mut HelpFormatter,
    select_part: fn(&mut HelpPage) -> &mut Vec<HelpSection>,
) -> String {
    let rows = sections.iter().flat_map(|section| section.rows.iter().cloned());
    let mut page = page.clone();
    for part in
        [&mut page.parameters, &mut page.constraints, &mut page.subcommands, &mut page.flattened]
    {
        part.clear();
    }
    select_part(&mut page).push(HelpSection::new("").with_rows(rows));
    let list = out.capture(0, &|out| out.write_lists(&page));
    list.split_once('\n').map_or("", |(_heading, rows)| rows).into()
}
