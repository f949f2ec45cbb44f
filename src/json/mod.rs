//! The interface for callers that are programs: `--json-help`, `--json-schema` and `--json-input`.
//!
//! [`keys`] names the parameters and [`shape`] gives each its JSON form. [`input`] and [`schema`]
//! both read those two, which keeps the schema exact. Input becomes occurrences of the command line,
//! so the later stages of a parse know nothing of JSON.

mod chain;
mod errors;
mod help;
mod input;
mod keys;
mod schema;
mod shape;

use std::borrow::Cow;
use std::ffi::OsString;

pub(crate) use help::render_help;
pub(crate) use input::InputSource;

use crate::error::{Error, ErrorKind, Exit, FaultKind};
use crate::host::Host;
use crate::model::{CommandStack, Completeness, ErrorFormat, JsonOption, PromptMode, Settings};
use crate::parser::{JsonHook, Occurrence, ParsedArgs};
use crate::schema::format_document;
use crate::text::{ansi, prose};

pub(crate) const JSON_HOOK: JsonHook = JsonHook { is_requested, apply_request };

/// What the caller asked for. A method stores its request as an extension of the root command.
pub(crate) enum Request {
    Help,
    Schema,
    Input(InputSource),
}

fn get_json_option(stack: &CommandStack, occurrence: &Occurrence) -> Option<JsonOption> {
    stack.param(occurrence.param?).action.json_option
}

/// Whether a method, an argument in `parsed` or one of the `upcoming` arguments makes a request.
fn is_requested(stack: &CommandStack, parsed: &ParsedArgs, upcoming: &[OsString]) -> bool {
    let is_json_option = |token: &OsString| {
        let name = token.as_encoded_bytes().split(|&byte| byte == b'=').next().unwrap_or_default();
        let found = stack.find_declared_option(stack.depth(), name);
        found.is_some_and(|(index, _)| stack.param(index).action.json_option.is_some())
    };
    stack.command(0).extensions.get::<Request>().is_some()
        || parsed.occurrences.iter().any(|it| get_json_option(stack, it).is_some())
        || upcoming.iter().take_while(|token| *token != "--").any(is_json_option)
}

/// Removes the JSON options from `parsed`, so that no constraint sees them, and returns their request.
fn take_request(stack: &mut CommandStack, parsed: &mut ParsedArgs) -> Option<Request> {
    let given = parsed.occurrences.extract_if(.., |it| get_json_option(stack, it).is_some());
    let to_request = |(option, occurrence): (JsonOption, Occurrence)| match option {
        JsonOption::Help => Request::Help,
        JsonOption::Schema => Request::Schema,
        JsonOption::Input => Request::Input(InputSource::File(
            occurrence.tokens.first().cloned().unwrap_or_default(),
        )),
    };
    let options = given.filter_map(|it| Some((get_json_option(stack, &it)?, it)));
    let typed = options.max_by_key(|entry| entry.0).map(to_request);
    stack.frames[0].command.extensions.remove().or(typed)
}

/// Returns the document that the caller asked for, or adds the values of its input to `parsed`.
fn apply_request(
    stack: &mut CommandStack,
    parsed: &mut ParsedArgs,
    host: &Host,
) -> Result<(), Exit> {
    // `--help` and `--version` take precedence.
    let Some(request) = take_request(stack, parsed).filter(|_| parsed.request.is_none()) else {
        return Ok(());
    };
    let document = match request {
        Request::Help => return Err(Exit::Json { text: render_help(stack)? }),
        Request::Schema => render_schema(stack, parsed).map(Some),
        Request::Input(source) => apply_input(source, stack, parsed, host).map(|()| None),
    };
    match document {
        Ok(text) => text.map_or(Ok(()), |text| Err(Exit::Json { text })),
        Err(error) => Err(errors::render_error(error, stack, &[]).into()),
    }
}

fn apply_input(
    source: InputSource,
    stack: &mut CommandStack,
    parsed: &mut ParsedArgs,
    host: &Host,
) -> Result<(), Error> {
    stack.frames[0].command.extensions.insert(ErrorFormat(errors::render_error));
    chain::with_link(stack, parsed, |stack, parsed, link_args| {
        // An error in the arguments is reported without waiting for stdin.
        check_arguments(parsed)?;
        for frame in stack.frames.iter_mut() {
            let settings = frame.command.settings.get_or_insert_with(Settings::new_unset);
            settings.prompt_mode(PromptMode::Never);
        }
        input::add_occurrences(&source.read(stack, host)?, stack, parsed, link_args, host)
    })
}

/// The schema of the command that the `parsed` arguments select.
pub(crate) fn render_schema(
    stack: &mut CommandStack,
    parsed: &mut ParsedArgs,
) -> Result<String, Error> {
    // A command that needs a subcommand has a schema too, which says so.
    parsed.faults.retain(|fault| fault.kind != FaultKind::MissingCommand);
    stack.completeness = Completeness::Complete;
    chain::with_link(stack, parsed, |stack, parsed, _| {
        check_arguments(parsed)?;
        schema::build_schema(stack).map(|schema| format_document(&schema))
    })
}

fn check_arguments(parsed: &mut ParsedArgs) -> Result<(), Error> {
    match std::mem::take(&mut *parsed.faults) {
        faults if faults.is_empty() => Ok(()),
        faults => Err(Error::new(ErrorKind::Usage, faults)),
    }
}

/// The author's `text`, without its margin, styles and layout markers.
fn to_plain_text(text: &str) -> String {
    strip_markers(&prose::dedent(text)).into_owned()
}

/// The dedented `text`, without its styles and layout markers.
fn strip_markers(text: &str) -> Cow<'_, str> {
    if text.contains('\x1b') || text.contains('\x08') {
        ansi::strip_styles(text).replace("\x08\n", "").into()
    } else {
        text.into()
    }
}
