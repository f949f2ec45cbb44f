# Completion for fish. On each Tab, the program itself says what can come next.
function @FUNCTION@
    set -l program @NAME@
    set -l typed (commandline -opc)[1]
    # A bare word may be an alias with the name of some other program, so only a path is run.
    if string match -q -- '*/*' "$typed"; or test "$typed" = "$program.exe"
        set typed (string replace -r -- '^~/' '$$HOME/' $typed)
        set -l parts (string match -r -- '^[$](\w+)(/.*)' $typed)
        and set typed "$$parts[2]$parts[3]"
        command -q -- "$typed"; and set program $typed
    end
    command -q -- $program; or return
    set -l line (commandline -cp | string collect)
    set -l token (commandline -ct | string collect)
    # For a command that it does not know, fish completes paths.
    set -l unknown "_argloom_paths $token"
    for record in (command $program --argloom-complete 1 fish "$line" </dev/null 2>/dev/null)
        set -l fields (string split -- \t $record)
        switch $fields[1]
            case word stem
                printf '%s\t%s\n' "$fields[2]" "$fields[3]"
            case files directories
                # Escaped, a name that holds a newline is one line. An older fish cannot do that.
                set -l paths (complete --escape -C "$unknown" 2>/dev/null)
                or set paths (complete -C "$unknown" | string replace -r '\t.*' '' | string escape)
                set paths (string replace -r -- '\t.*' '' $paths)
                test $fields[1] = directories; and set paths (string match -er -- '/[\'"]?$' $paths)
                for path in $paths
                    string unescape -- $path | string collect
                end
        end
    end
end
complete -c @NAME@ -c @NAME@.exe -e
complete -c @NAME@ -c @NAME@.exe -f -k -a '(@FUNCTION@)'
