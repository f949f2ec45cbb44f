//! Builds the help page of a command from its definitions, and lays it out for a terminal.
//!
//! [`sections`] builds a [`HelpPage`], whose texts are borrowed from the definitions where those are
//! literals. A [`HelpFormatter`] writes the page into one buffer. What differs between the two
//! styles is behind [`StyleRenderer`]. This module never computes a default or shows a prompt.

mod cloup;
mod conditions;
mod constraints;
mod defaults;
mod flatten;
mod formatter;
mod modern;
mod names;
mod page;
mod request;
mod row;
mod sections;
mod style;
mod subcommands;
mod template;
mod terms;

pub(crate) use conditions::{CONDITION_HELP, ConditionHelp};
pub(crate) use constraints::CONSTRAINT_HELP;
pub use formatter::HelpFormatter;
#[cfg(feature = "json")]
pub(crate) use names::PageNames;
pub use page::{HelpPage, HelpSection};
pub(crate) use request::PageRequest;
pub use row::HelpRow;
pub(crate) use sections::{build_page, write_usage};
pub(crate) use subcommands::build_sections as build_subcommand_sections;
pub(crate) use template::write_template;

use crate::host::{Host, Stream};
use crate::i18n::messages;
use crate::model::{
    BuiltinOption, CommandStack, DisplayedDefaults, FormatterSettings, list_declared_help_names,
};
use crate::parser::NameLength;
use crate::text::ansi;
use constraints::ConstraintHelp;
use style::StyleRenderer;

type WritePage = Box<dyn Fn(&HelpPage, &mut HelpFormatter)>;

/// The closure of `format_help`, which subcommands inherit. It is an extension of its command.
pub(crate) struct FormatHelp(pub WritePage);

/// Writes a command's `help_template`, which subcommands do not inherit.
pub(crate) struct HelpTemplate(pub WritePage);

/// A formatter for `stream`, with the settings of the command at `depth`.
pub(crate) fn new_formatter(
    stack: &CommandStack,
    depth: usize,
    host: &Host,
    stream: Stream,
) -> HelpFormatter {
    let mut settings = FormatterSettings::new();
    let inherited = stack.settings(depth).iter().filter_map(|(_, it)| it.formatter.as_deref());
    inherited.for_each(|layout| settings.fill_from(layout));
    HelpFormatter::for_terminal(
        settings,
        host.terminal_width(stream),
        stack.settings(depth).get(|settings| settings.theme.as_ref()).cloned(),
        stack.uses_color(depth, host, stream),
        stack.localizer(),
        stack.settings(depth).help_style(),
    )
}

/// Renders the page that the help option requests, for `stream`. The length of the option's name
/// selects the brief or the full page.
pub(crate) fn render_requested(
    stack: &mut CommandStack,
    depth: usize,
    name_length: NameLength,
    host: &Host,
    stream: Stream,
) -> String {
    let mut page = build_requested_page(stack, depth, name_length);
    if stack.last().flatten_help && depth == stack.depth() {
        flatten::flatten(stack, &mut page);
    }
    render_page(&page, stack, depth, new_formatter(stack, depth, host, stream))
}

/// Renders the full page of the command at `depth`, for stdout.
pub(crate) fn render(stack: &CommandStack, depth: usize, host: &Host) -> String {
    let page = build_requested_page(stack, depth, NameLength::Long);
    render_page(&page, stack, depth, new_formatter(stack, depth, host, Stream::Out))
}

/// If the brief and the full page differ, the help option's row on each refers to the other.
fn build_requested_page(stack: &CommandStack, depth: usize, name_length: NameLength) -> HelpPage {
    let mut request = PageRequest::full(stack, depth, DisplayedDefaults::AsConfigured);
    let has_brief_page = stack.settings(depth).get(|settings| settings.brief_help);
    if !has_brief_page.unwrap_or(stack.settings(depth).has_modern_style()) {
        return build_page(&request);
    }
    let names = BuiltinOption::Help.list_names(stack, depth);
    let find_name = |is_short: bool| names.iter().find(|name| name.is_short() == is_short);
    let both_names = find_name(true).zip(find_name(false));
    // With names of one length, the full page would be unreachable, unless the author declared one.
    request.is_brief = name_length == NameLength::Short
        && (both_names.is_some() || !list_declared_help_names(stack, depth).is_empty());
    let mut page = build_page(&request);
    if let Some((short, long)) = both_names.filter(|_| request.pages_differ.get()) {
        let reference = match request.is_brief {
            true => messages::brief_help_option_help(&ansi::escape(&long.text)),
            false => messages::full_help_option_help(&ansi::escape(&short.text)),
        };
        let term = terms::format_names(&names);
        let mut rows = page.parameters.iter_mut().flat_map(|section| &mut section.rows);
        if let Some(row) = rows.find(|row| row.term == term) {
            row.help = request.trim_full_stop(stack.format_message(&reference).into());
        }
    }
    page
}

fn render_page(
    page: &HelpPage,
    stack: &CommandStack,
    depth: usize,
    mut out: HelpFormatter,
) -> String {
    let mut frames = stack.frames[..=depth].iter().rev();
    let inherited = frames.find_map(|frame| Some(&frame.command.extensions.get::<FormatHelp>()?.0));
    let template = stack.command(depth).extensions.get::<HelpTemplate>();
    match template.map(|template| &template.0).or(inherited) {
        Some(write) => write(page, &mut out),
        None => out.write_page(page),
    }
    out.finish()
}
