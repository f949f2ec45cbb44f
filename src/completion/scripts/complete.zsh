# Completion for zsh. On each Tab, the program itself says what can come next.
@FUNCTION@() {
    local program=@NAME@ typed=${(Q)words[1]} record entry before=$compstate[nmatches]
    local variable='^[$][{]?([A-Za-z_][A-Za-z0-9_]*)[}]?(/.*)' MATCH MBEGIN MEND
    local -a fields whole stems loose paths match mbegin mend
    # A bare word may be an alias with the name of some other program, so only a path is run.
    if [[ $typed == */* || $typed == "$program.exe" ]]; then
        [[ $typed == '~/'* ]] && typed=\$HOME${typed:1}
        [[ $typed =~ $variable ]] && typed=${(P)match[1]}$match[2]
        whence -p -- "$typed" >/dev/null && program=$typed
    fi
    for record in ${(f)"$(command "$program" --argloom-complete 1 zsh \
        "${(j: :)words[1,CURRENT-1]} $QIPREFIX$IPREFIX$PREFIX" \
        "after=$SUFFIX$ISUFFIX$QISUFFIX ${(j: :)words[CURRENT+1,-1]}" </dev/null 2>/dev/null)"}; do
        fields=("${(@ps:\t:)record}")
        entry=${${fields[2]//\\/\\\\}//:/\\:}${fields[3]:+:${fields[3]//\\/\\\\}}
        case $fields[1] in
            head) compset -P "${(b)fields[2]}" || compset -P "${(b)${(q)fields[2]}}" || return ;;
            loose) loose=(-U -i "$IPREFIX") ;;
            word) whole+=("$entry") ;;
            stem) stems+=("$entry") ;;
            files) paths=(_files) ;;
            directories) paths=(_path_files -/) ;;
        esac
    done
    (( $#whole + $#stems )) && _describe value whole "${loose[@]}" -- stems "${loose[@]}" -S ''
    (( $#paths )) && "${paths[@]}"
    (( compstate[nmatches] > before ))
}
(( ${+functions[compdef]} )) || { autoload -Uz compinit && compinit -i -D }
# Zsh looks up what follows a path's last slash, with the closing quote if there is one.
compdef @FUNCTION@ @NAME@{,.exe}{,\",\'}
# Autoloaded from $fpath, this file is run by the first Tab, which it must answer too.
if (( ${+compstate} )); then @FUNCTION@ "$@"; fi
