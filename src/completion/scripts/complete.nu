# Completion for Nushell. On each Tab, the program itself says what can come next.
# Nushell has one completer for all programs, so this one hands the others to the one before it.
# That one may need the terminal, which a completer on the background worker does not get.
@interactive
def @FUNCTION@ [other, input, buffer] {
    let name = @NAME@
    # A completer that was written before Nushell 0.116 passes on only the list of tokens.
    let spans = if $buffer == null { $input } else { $input.command }
    # Only Nushell can bind the inputs that a completer declares. With none, it completes paths.
    let delegate = {|completer|
        if $buffer == null { return (if $completer != null { do $completer $spans }) }
        $env.config.completions.external.completer = $completer
        $buffer | commandline complete --detailed
    }
    let typed = $spans.0 | str replace --regex "^([\"'`])(.*)\\1$" '$2'
    if ($typed | path basename) not-in [$name ($name + '.exe')] {
        return (do $delegate $other)
    }
    let program = if $typed starts-with '~' { $typed | path expand --no-symlink } else { $typed }
    let line = $spans | str join ' '
    let reply = try { '' | ^$program --argloom-complete 1 nushell $line | complete | get stdout }
    let records = $reply | default '' | into binary | decode utf-8 | lines | each { split row "\t" }
    if ($records | any {|fields| $fields.0 == files }) { return (do $delegate null) }
    $records | where {|fields| $fields.0 in [word stem] } | each {|fields| {
        value: ($fields.1 + (if $fields.0 == word { ' ' } else { '' }))
        description: $fields.2?
        display_override: $fields.3?
    } }
}
$env.config.completions.external.completer = do {
    let other = $env.config.completions.external.completer
    {|place, buffer?| @FUNCTION@ $other $place $buffer }
}
