//! The table that `--show-origins` prints. Lines never wrap, so that a path can be copied whole.

use super::Origin;
use crate::error::Source::{CommandLine, Config, Env};
use crate::error::{Error, Exit, FaultKind};
use crate::host::Stream;
use crate::i18n::messages;
use crate::key::index::ParamIndex;
use crate::resolve::Resolver;
use crate::text::ansi;

/// A wider name or value shifts only its own row, and does not widen the column.
const MAX_COLUMN_WIDTH: usize = 28;

const NO_VALUE: &str = "-";

/// The origins that the table shows, in one block for each command.
pub(crate) fn collect_blocks(resolver: &Resolver<'_>) -> Vec<Vec<Origin>> {
    let stack = resolver.stack;
    // A hidden parameter is shown only if the user set it.
    let is_shown = |&(index, ref origin): &(ParamIndex, Origin)| {
        let is_supplied =
            iter_rows(origin).any(|row| matches!(row.source, CommandLine | Env | Config));
        // A secret's file is in the secret's own row.
        let is_own_row =
            !stack.param(index).action.controls_parse() && stack.recipient(index) == index;
        is_own_row && (is_supplied || !stack.is_param_hidden(index))
    };
    let primaries = stack.unresolved_indices().filter(|&index| stack.is_primary(index));
    let mut blocks = vec![Vec::new(); stack.frames.len()];
    for (index, origin) in primaries.zip(super::collect_origins(resolver)).filter(is_shown) {
        blocks[stack.depth_of(index)].push(origin);
    }
    blocks.retain(|block| !block.is_empty());
    blocks
}

/// Renders the `shown` blocks, then the warnings and the `error` of the parse.
pub(crate) fn render_table(
    resolver: &Resolver<'_>,
    shown: &[Vec<Origin>],
    error: Option<Error>,
) -> Exit {
    let stack = resolver.stack;
    let theme = stack.settings(stack.depth()).theme();
    let width = |get_text: fn(&Origin) -> &str| {
        let rows = shown.iter().flatten().flat_map(iter_rows);
        let widths = rows.map(|row| ansi::display_width(get_text(row)));
        widths.filter(|&width| width <= MAX_COLUMN_WIDTH).max().unwrap_or(0)
    };
    let (names, values) = (width(Origin::param), width(get_value_text));
    let pad =
        |text: &str, width: usize| " ".repeat(width.saturating_sub(ansi::display_width(text)) + 2);

    let mut blocks: Vec<String> = Vec::new();
    for entries in shown {
        let mut block = format!("{}\n", theme.heading.apply(&format!("{}:", entries[0].command)));
        for origin in entries {
            let mut name = origin.param();
            for row in iter_rows(origin) {
                let (styled, value) = (theme.col1.apply(name), get_value_text(row));
                block +=
                    &format!("  {styled}{}{value}{}{row}\n", pad(name, names), pad(value, values));
                name = "";
            }
        }
        blocks.push(block);
    }
    let label = theme.warning.apply(&stack.localizer().format_label(&messages::warning_label()));
    blocks.push(resolver.warnings.iter().map(|warning| format!("{label} {warning}\n")).collect());
    let errors = error.as_ref().map_or_else(String::new, |error| format_errors(resolver, error));
    let exit_code = error.filter(|_| !errors.is_empty()).map_or(0, |error| error.exit_code());
    blocks.push(errors);
    blocks.retain(|block| !block.is_empty());
    let text = blocks.join("\n");
    let has_color = stack.uses_color(stack.depth(), resolver.host, Stream::Out);
    let text = if has_color { text } else { ansi::strip_styles(&text) };
    Exit::Origins { text, exit_code }
}

fn iter_rows(origin: &Origin) -> impl Iterator<Item = &Origin> {
    std::iter::once(origin).chain(&origin.displaced)
}

fn get_value_text(origin: &Origin) -> &str {
    origin.value().unwrap_or(NO_VALUE)
}

/// Formats the errors, except a missing subcommand: the table then describes the root command.
fn format_errors(resolver: &Resolver<'_>, error: &Error) -> String {
    let stack = resolver.stack;
    let errors = error.faults().iter().filter(|fault| fault.kind != FaultKind::MissingCommand);
    let lines: String = errors
        .map(|fault| format!("  {}\n", stack.format_message(&fault.message).replace('\n', "\n  ")))
        .collect();
    let heading = stack.format_message(&messages::origins_refused());
    if lines.is_empty() { lines } else { format!("{heading}\n{lines}") }
}
