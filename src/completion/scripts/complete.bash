# Completion for bash. On each Tab, the program itself says what can come next.
@FUNCTION@() {
    local program=@NAME@ typed=$1 line=${COMP_LINE:0:COMP_POINT} start= fields kind text rest
    local variable='^("?)[$][{]?([A-Za-z_][A-Za-z0-9_]*)[}]?(.*)'
    [[ ${COMP_WORDS[0]-} == "$typed"* ]] && typed=${COMP_WORDS[0]}
    # A bare word may be an alias with the name of some other program, so only a path is run.
    if [[ $typed == */* || $typed == "$program.exe" ]]; then
        [[ $typed == '~/'* ]] && typed=\$HOME${typed:1}
        if [[ $typed =~ $variable ]]; then
            start=${BASH_REMATCH[2]} typed=${BASH_REMATCH[1]}${BASH_REMATCH[3]}
            start=${!start-}
        fi
        # Unlike eval, xargs removes the quotes and expands nothing.
        [[ $typed == *[\\\'\"]* ]] && typed=$(xargs printf %s <<<"$typed" 2>/dev/null)
        type -P -- "$start$typed" >/dev/null && program=$start$typed
    fi
    # Before bash 4.3, COMP_POINT counts bytes.
    case $BASH_VERSION in 3.* | 4.[012].*)
        line=$(LC_ALL=C; printf %s. "${COMP_LINE:0:COMP_POINT}"); line=${line%.}
    esac
    fields=("piece=${2-}" "type=${COMP_TYPE-}" "after=${COMP_LINE:${#line}}")
    # Another function, such as the one for sudo, does not pass on what readline will replace.
    (( ${#FUNCNAME[@]} > 1 )) && fields+=("breaks=${COMP_WORDBREAKS-}")
    type compopt &>/dev/null || fields+=(compopt=no)
    COMPREPLY=()
    while IFS=$'\t' read -r kind text rest; do
        case $kind in
            word) COMPREPLY+=("$text") ;;
            stem) COMPREPLY+=("$text"); compopt -o nospace ;;
            files) compopt -o default ;;
            directories) compopt -o dirnames ;;
        esac
    done 2>/dev/null < <(command -- "$program" --argloom-complete 1 bash \
        "$line" "${fields[@]}" </dev/null 2>/dev/null)
    return 0
}
# Bash looks up what follows a path's last slash, with the closing quote if there is one.
if type compopt &>/dev/null; then
    complete -o bashdefault -F @FUNCTION@ -- @NAME@{,.exe}{,\",\'}
else
    complete -o bashdefault -o nospace -F @FUNCTION@ -- @NAME@{,.exe}{,\",\'}
fi
