//! Builds a command's page: its texts, its usage line and the sections of its parameters.

use super::{ConditionHelp, HelpFormatter, HelpPage, HelpRow, HelpSection, PageRequest, terms};
use crate::code_size::sorting;
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{BuiltinOption, CommandStack, GroupSpec, ParamKind, has_unlisted_negations};
use crate::text::{prose, push_all, push_separated};

pub(crate) fn build_page(request: &PageRequest<'_>) -> HelpPage {
    let (stack, depth) = (request.stack, request.depth);
    let command = stack.command(depth);
    let mut frames = stack.frames[..=depth].iter().rev();
    let author = frames.find_map(|frame| frame.command.presentation.author.as_ref());
    let full_epilog = command.full_epilog.as_ref().unwrap_or(&command.epilog);
    let mut page = HelpPage {
        command: format_command(stack, depth),
        usage_args: format_usage_args(stack, depth),
        usage_has_command: command.presentation.usage.is_some(),
        display_name: stack.display_name(depth),
        version: command.version.clone().unwrap_or_default(),
        author: author.cloned().unwrap_or_default(),
        prolog: command.presentation.prolog.clone().unwrap_or_default(),
        aliases: command.metadata.visible_aliases().map(String::from).collect(),
        description: request
            .select_help(&command.metadata.help, command.metadata.full_help.as_ref()),
        parameters: Vec::new(),
        has_arguments: false,
        constraints: Vec::new(),
        subcommands: Vec::new(),
        flattened: Vec::new(),
        epilog: request.select(command.epilog.clone(), full_epilog),
        aligns_parameters: stack.settings(depth).get(|settings| settings.align_option_groups)
            != Some(false),
        aligns_subcommands: stack.settings(depth).get(|settings| settings.align_sections)
            != Some(false),
        is_brief: request.is_brief,
    };
    stack.settings(depth).help_style().renderer().add_sections(request, &mut page);
    page
}

/// The command line that reaches the command at `depth`, with its ancestors' positional arguments.
fn format_command(stack: &CommandStack, depth: usize) -> String {
    let style = stack.settings(depth).help_style();
    let mut line = String::new();
    for ancestor in stack.command(0).first_typed_depth()..depth {
        push_separated(&mut line, " ", &stack.command(ancestor).metadata.name);
        for param in terms::iter_visible_positionals(stack.command(ancestor)) {
            if param.required || style.show_parent_arguments {
                push_separated(&mut line, " ", &style.renderer().format_positional(stack, param));
            }
        }
    }
    push_separated(&mut line, " ", &stack.command(depth).metadata.name);
    line
}

/// Writes the usage line of the command at `depth`, and returns the command line that reaches it.
pub(crate) fn write_usage(stack: &CommandStack, depth: usize, out: &mut HelpFormatter) -> String {
    let command = format_command(stack, depth);
    let prefix = if stack.command(depth).presentation.usage.is_some() { "" } else { &command };
    out.write_usage(prefix, &format_usage_args(stack, depth));
    command
}

/// The forms of the usage line: the author's, or else the generated one.
fn format_usage_args(stack: &CommandStack, depth: usize) -> String {
    let command = stack.command(depth);
    match command.presentation.usage.as_ref().or(command.usage_args.as_ref()) {
        Some(forms) => prose::strip_verbatim_marker(forms).trim_ascii().into(),
        None => stack.settings(depth).help_style().renderer().format_usage_args(stack, depth),
    }
}

/// Identifies a section of parameters.
#[derive(Clone, Copy, PartialEq)]
enum SectionKey<'a> {
    Arguments,
    /// The depth of the group's command, and the group's index in that command.
    Group(usize, usize),
    Heading(&'a str),
    Options,
    Globals,
}

/// The section of the parameter at `index`, or `None` if the page at `depth` never lists it.
fn find_section(stack: &CommandStack, depth: usize, index: ParamIndex) -> Option<SectionKey<'_>> {
    let (param, own_depth) = (stack.param(index), stack.depth_of(index));
    let (owner, is_inherited) = (stack.command(own_depth), own_depth < depth);
    let is_plain = |group: &GroupSpec| group.constraint.is_none() && group.condition.is_none();
    let mut heading = owner.heading_of(param);
    let default = match (param.kind, param.group) {
        (ParamKind::Question, _) => return None,
        _ if is_inherited && stack.visible_names(depth, index).is_empty() => return None,
        (ParamKind::Argument, _) => SectionKey::Arguments,
        (_, Some(position))
            if !is_inherited || has_title(stack, depth, &owner.groups[position]) =>
        {
            let group = &owner.groups[position];
            // An inherited group that is only a title shares the section of that title.
            if is_inherited && is_plain(group) && group.help.is_empty() {
                heading = heading.or(Some(&group.title));
            }
            SectionKey::Group(own_depth, position)
        }
        _ if is_inherited => SectionKey::Globals,
        _ => SectionKey::Options,
    };
    let Some(heading) = heading else { return Some(default) };
    // The parameter joins a group with the same title, unless the group's constraint would then
    // appear to apply to it.
    let mut groups = stack.command(depth).groups.iter();
    Some(match groups.position(|group| group.title == heading && is_plain(group)) {
        Some(group) => SectionKey::Group(depth, group),
        None if stack.format_message(&messages::options_heading()) == heading => {
            SectionKey::Options
        }
        None if stack.format_message(&messages::global_options_heading()) == heading => {
            SectionKey::Globals
        }
        None => SectionKey::Heading(heading),
    })
}

/// Whether `group` has a title on the page at `depth`: its own, or else its condition.
fn has_title(stack: &CommandStack, depth: usize, group: &GroupSpec) -> bool {
    let conditions = stack.hooks().get::<ConditionHelp>();
    !group.title.is_empty() || conditions.is_some_and(|hook| (hook.is_open)(stack, depth, group))
}

/// The group whose section lists the parameter at `index` on the page at `depth`.
pub(super) fn find_group(
    stack: &CommandStack,
    depth: usize,
    index: ParamIndex,
) -> Option<&GroupSpec> {
    let SectionKey::Group(own_depth, group) = find_section(stack, depth, index)? else {
        return None;
    };
    stack.command(own_depth).groups.get(group)
}

/// Returns the constraint beside a group's heading, given its command's depth and its index.
type GetGroupLabel<'a> = &'a dyn Fn(usize, usize) -> Message;

/// Adds the sections of positional arguments, groups and headings, other options and global options.
pub(super) fn add_parameters(
    request: &PageRequest<'_>,
    build_row: &dyn Fn(ParamIndex) -> HelpRow,
    get_label: GetGroupLabel<'_>,
    page: &mut HelpPage,
) {
    let (stack, depth) = (request.stack, request.depth);
    let frame = &stack.frames[depth];
    // Groups and headings are ordered by their first member, the command's own before inherited ones.
    let mut keys = vec![SectionKey::Arguments];
    let mut add_key = |key| {
        if !keys.contains(&key) {
            keys.push(key);
        }
    };
    if stack.settings(depth).help_style().options_first {
        add_key(SectionKey::Options);
    }
    let mut listed = Vec::new();
    for index in frame.indices().chain(frame.indices_above()) {
        let Some(key) = find_section(stack, depth, index) else { continue };
        if matches!(key, SectionKey::Group(..) | SectionKey::Heading(_)) {
            add_key(key);
        }
        let conditions = stack.hooks().get::<ConditionHelp>();
        let is_disabled = conditions.is_some_and(|hook| (hook.is_always_disabled)(request, index));
        if request.shows_param(index) && !is_disabled {
            listed.push((key, index, (stack.depth_of(index), stack.param(index).rank())));
        }
    }
    add_key(SectionKey::Options);
    add_key(SectionKey::Globals);
    sorting::sort_by_key(&mut listed, |&(.., order)| order);
    for key in keys {
        let members = || listed.iter().filter(|member| member.0 == key);
        let builtin_count = if key == SectionKey::Options { BuiltinOption::ALL.len() } else { 0 };
        let mut rows = Vec::with_capacity(members().count() + builtin_count);
        rows.extend(members().map(|&(_, index, _)| {
            let mut row = build_row(index);
            row.is_linear = stack.param(index).help.is_linear;
            row
        }));
        if key == SectionKey::Options && !request.is_own_only {
            rows.extend(
                BuiltinOption::ALL.iter().filter_map(|&one| build_builtin_row(request, one)),
            );
        }
        // Cloup's style lists the positional arguments only if one of them has help.
        let needs_text = key == SectionKey::Arguments && !stack.settings(depth).has_modern_style();
        if rows.iter().any(|row| !needs_text || row.has_text()) {
            let mut section = start_section(request, key, get_label, page);
            section.rows = rows;
            page.has_arguments |= key == SectionKey::Arguments;
            page.parameters.push(section);
        }
    }
}

/// The next section of `page`, without its rows.
fn start_section(
    request: &PageRequest<'_>,
    key: SectionKey<'_>,
    get_label: GetGroupLabel<'_>,
    page: &HelpPage,
) -> HelpSection {
    let (stack, depth) = (request.stack, request.depth);
    match key {
        SectionKey::Arguments if stack.settings(depth).has_modern_style() => {
            HelpSection::builtin(stack, messages::arguments_short_heading, true)
        }
        SectionKey::Arguments => HelpSection::builtin(stack, messages::arguments_heading, true),
        SectionKey::Globals => HelpSection::builtin(stack, messages::global_options_heading, false),
        SectionKey::Heading(heading) => HelpSection::new(heading),
        SectionKey::Group(own_depth, index) => {
            let group = &stack.command(own_depth).groups[index];
            let label = stack.format_message(&get_label(own_depth, index));
            let mut section = HelpSection::new(&*group.title).with_constraint(label);
            section.description = request.select_help(&group.help, None);
            if let Some(hook) = stack.hooks().get::<ConditionHelp>() {
                (hook.label_section)(request, group, &mut section);
            }
            section
        }
        SectionKey::Options => {
            let mut section = match page.parameters.len() > usize::from(page.has_arguments) {
                true => HelpSection::builtin(stack, messages::other_options_heading, false),
                false => HelpSection::builtin(stack, messages::options_heading, true),
            };
            if !request.is_own_only && has_unlisted_negations(stack, depth) {
                section.description = stack.format_message(&messages::opposites_note()).into();
            }
            section
        }
    }
}

fn build_builtin_row(request: &PageRequest<'_>, builtin: BuiltinOption) -> Option<HelpRow> {
    let (stack, depth) = (request.stack, request.depth);
    let mut term = terms::format_names(&builtin.list_names(stack, depth));
    if term.is_empty() {
        return None;
    }
    if let (BuiltinOption::Completion, Some(option)) = (builtin, &*stack.command(depth).completion)
    {
        let name = stack.format_message(&(option.metavar)());
        push_all(&mut term, &[" ", &stack.settings(depth).help_style().format_placeholder(name)]);
    }
    let help = request.trim_full_stop(stack.format_message(&builtin.help()).into());
    Some(HelpRow::from_parts(term.into(), help))
}
