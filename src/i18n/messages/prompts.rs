//! Messages for prompts and rejected answers.

use crate::i18n::Message;

messages! {
    repeat_prompt() = "Repeat to confirm";
    default_yes() = "[Y/n]";
    default_no() = "[y/N]";
    yes_or_no() = "[y/n]";
    answer_needed() = "an answer is needed.";
    confirmation_prompt() = "Continue?";
    confirmation_needed(name) = "this needs confirmation. Pass '{name}' to proceed without a prompt.";
    answer_yes_or_no(yes: &Message, no: &Message) = "answer {yes} or {no}.";
    answer_is_utf16() = "the input is UTF-16 or UTF-32. Save it as UTF-8.";
    answer_not_utf8() = "the input is not UTF-8. Save it as UTF-8.";
    answer_has_cr() = "the input ends its lines with CR alone. Use LF or CRLF.";
    cannot_hide() = "this program cannot hide what is typed. Pass the value as an argument.";
    answer_too_long(count: usize) = "it is longer than {count} bytes.";
    unreadable_answer(name, reason: &Message) = "cannot read an answer for '{name}': {reason}";
    not_repeated(name) = "the input ended before the answer for '{name}' was repeated.";
    answers_differ(name) = "the two answers for '{name}' differ.";
    answer_breaks_rules(name) = "that answer for '{name}' cannot satisfy these constraints:";
    no_answer_helps() = "no answers could satisfy these constraints:";
    answer_has_escape() = "it contains an escape sequence. Arrow keys do not work here.";
    answer_has_unclosed_quote() = "a double quote is not closed.";
    answer_is_ambiguous(value: &Message) = "{value} may be one number or several. Remove the comma, or put a space after it.";
    typed_not_utf8() = "what was typed is not UTF-8. Set the terminal to UTF-8.";
    typed_too_long(count: usize) = "what was typed is longer than {count} bytes. Ctrl-U clears it.";
    paste_discarded() = "a secret is one line. The lines pasted after it were dropped.";
    answer_cut(count: usize) = "the terminal takes only {count} bytes in a line. Pass the value as an argument.";
    invalid_answer(value, reason: &Message) = "invalid answer '{value}': {reason}";
    invalid_answer_unshown(reason: &Message) = "invalid answer: {reason}";
    no_editor() = "no editor is set. Name one in VISUAL or EDITOR.";
    editor_failed(editor, reason) = "the editor '{editor}' failed: {reason}";
    no_choices() = "there are no choices.";
    nothing_to_choose(name) = "there are no choices for '{name}'.";

    /// An answer may be this word, or its first letter.
    answer_yes() = "yes";
    /// An answer may be this word, or its first letter.
    answer_no() = "no";
    no_answer() = "(none)";
    default_answer() = "(default)";
    choose_one() = "Choose one";
    no_match() = "Nothing matches.";
    menu_position(position: usize, total: usize) = "{position} of {total}";
    menu_more(count: usize) = "{count} more";
    format_list(separator) = "a list, with \"{separator}\" between items";
    format_words() = "a list, with commas or spaces between items";
    format_entries(delimiter, separator) = "a list of KEY{delimiter}VALUE, with \"{separator}\" between entries";
    format_tuple(count: usize, separator) = "{count} values, with \"{separator}\" between them";
    tip_back() = "Esc goes back";
    tip_clear_first() = "Ctrl-U clears it, then Esc goes back";
    tip_complete() = "Tab completes";
    tip_decline() = "Ctrl-X omits it";
    tip_edit_default() = "Tab edits the default";
    tip_editor() = "Tab opens your editor";
    tip_filter() = "typing filters";
    tip_finish() = "Enter accepts";
    tip_keep() = "Enter keeps the answer";
    tip_move() = "Up and Down move";
    tip_tick() = "Space toggles";
    tip_tick_all() = "Right checks all, Left none";
    interactive_option_help() = "Ask for the rest of the command line.";
    wizard_command() = "Command";
    wizard_next_link() = "Next command";
    wizard_checklist() = "Options to set";
    wizard_options_of(command) = "Options of {command}";
    wizard_one_required() = "At least one is required";
    wizard_select_one(names: &Message) = "select at least one of {names}.";
    wizard_not_listed(name) = "'{name}' is not in the list.";
    wizard_needs_argument() = "the command needs at least one argument.";
    wizard_breaks_rules() = "that selection cannot satisfy these constraints:";
    wizard_needs_terminal(name) = "'{name}' needs a terminal to ask its questions.";
    wizard_prompts_disabled(name) = "'{name}' cannot be used while prompts are disabled.";
    replay_heading() = "To do this again without questions:";
    replay_heading_without(names: &Message) = "To do this again, except for {names}:";
}
