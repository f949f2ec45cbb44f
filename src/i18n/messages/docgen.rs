//! Messages for shell completion and generated documentation.

messages! {
    completion_option_help() = "Print a shell's completion script and exit. SHELL is bash, zsh, fish, nushell, elvish or powershell.";
    shell_placeholder() = "SHELL";
    man_name() = "Name";
    man_synopsis() = "Synopsis";
    man_description() = "Description";
    man_notes() = "Notes";
    authors_heading() = "Authors";
    man_see_also() = "See also";
}
