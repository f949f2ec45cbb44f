# Completion for Elvish. On each Tab, the program itself says what can come next.
use path
use str
var names = [@NAME@ @NAME@".exe"]
fn @FUNCTION@ {|@words|
    var program = $names[0]
    # A bare word may be an alias with the name of some other program, so only a path is run.
    if (and (has-value $names (path:base $words[0])) (has-external $words[0])) {
        set program = $words[0]
    }
    var line = (each {|word| put "'"(str:replace "'" "''" $word)"'" } $words | str:join ' ')
    var after = ''
    try { set after = $edit:current-command[$edit:-dot..] } catch { }
    var reply = []
    try { set reply = [((external $program) --argloom-complete 1 elvish $line after=$after 2>&-)] } catch { }
    for record $reply {
        var kind text description @_ = (str:split "\t" $record"\t\t")
        if (has-value [word stem] $kind) {
            var display = (if (eq $description '') { put $text } else { put $text'  ('$description')' })
            edit:complex-candidate $text &display=$display &code-suffix=[&word=' ' &stem=''][$kind]
        } elif (eq $kind files) {
            edit:complete-filename $words[-1]
        }
    }
}
for name $names { set edit:completion:arg-completer[$name] = $@FUNCTION@~ }
# Elvish gives a program that is called by a path to the completer with no name.
var other = $edit:complete-filename~
if (has-key $edit:completion:arg-completer '') { set other = $edit:completion:arg-completer[''] }
set edit:completion:arg-completer[''] = {|@words|
    if (has-value $names (path:base $words[0])) { @FUNCTION@ $@words } else { $other $@words }
}
