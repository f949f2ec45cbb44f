### argloom's messages in German, translated by a language model.
### `cargo run --example messages` lists the English.

## Hilfe

usage_heading = Aufruf
aliases_heading = Aliasse
arguments_heading = Positionsargumente
options_heading = Optionen
other_options_heading = Weitere Optionen
global_options_heading = Globale Optionen
conditional_options_heading = Bedingte Optionen
options_with_heading = Optionen mit { $case }
options_if_heading = Optionen, wenn { $condition }
options_unless_heading = Optionen, außer wenn { $condition }
constraints_heading = Bedingungen
commands_heading = Befehle
other_commands_heading = Weitere Befehle
options_placeholder = [OPTIONEN]
command_placeholder = BEFEHL [ARGUMENTE]...
optional_command_placeholder = [BEFEHL] [ARGUMENTE]...
text_placeholder = TEXT
integer_placeholder = GANZZAHL
float_placeholder = ZAHL
boolean_placeholder = WAHRHEITSWERT
path_placeholder = PFAD
value_placeholder = WERT
file_placeholder = DATEI
directory_placeholder = ORDNER
range_placeholder = { $placeholder } IM BEREICH
help_option_help = Diese Hilfe anzeigen und beenden.
version_option_help = Die Version anzeigen und beenden.
help_command_help = Die Hilfe zu einem Befehl anzeigen.
no_input_help = Nie nachfragen; abbrechen, wenn ein Wert fehlt.
verbose_option_help = Mehr protokollieren; wiederholen für mehr Details.
quiet_option_help = Weniger protokollieren; wiederholen für weniger Details.
color_option_help = Wann Farben verwendet werden.
required_note = erforderlich
deprecated_note = (VERALTET)
deprecated_note_with = (VERALTET: { $note })
env_var_note = Umgebungsvariable: { $name }
default_note = Standard: { $value }
implied_note = festgelegt: { $value }
no_default = keiner
dynamic_value = (dynamisch)
hidden_value = (verborgen)
computed_from = (aus { $names })
default_command_note = Standard
external_command_help = Einen externen Befehl ausführen.
command_name_placeholder = BEFEHL
brief_help_option_help = Diese Übersicht anzeigen. „{ $option }“ zeigt mehr.
full_help_option_help = Diese Hilfe anzeigen. „{ $option }“ zeigt eine Übersicht.
arguments_short_heading = Argumente
rules_heading = Regeln
key_value_placeholder = NAME=WERT
choices_note = Auswahl: { $choices }
range_note = { $min } bis { $max }
at_least_note = mindestens { $min }
above_note = mehr als { $min }
at_most_note = höchstens { $max }
below_note = weniger als { $max }
env_note = Variable: { $name }
repeatable_note = wiederholbar
bare_value_note = ohne Wert: { $value }
values_note =
    { $count ->
        [one] ein Wert
       *[other] { $count } Werte
    }
at_least_values_note =
    { $count ->
        [one] mindestens ein Wert
       *[other] mindestens { $count } Werte
    }
at_most_values_note =
    { $count ->
        [one] höchstens ein Wert
       *[other] bis zu { $count } Werte
    }
between_values_note = { $min } bis { $max } Werte
deprecated_label = veraltet
deprecated_label_with = veraltet: { $note }

## Handbuch und Vervollständigung

completion_option_help = Das Vervollständigungsskript einer Shell ausgeben und beenden. SHELL ist bash, zsh, fish, nushell, elvish oder powershell.
shell_placeholder = SHELL
man_name = Bezeichnung
man_synopsis = Übersicht
man_description = Beschreibung
man_notes = Anmerkungen
authors_heading = Autoren
man_see_also = Siehe auch

## Aufzählungen

quoted = „{ $text }“
list_and = { $first } und { $last }
list_or = { $first } oder { $last }
did_you_mean = Meinten Sie { $names }?

## Fehler

error_label = Fehler:
warning_label = Warnung:
try_help = „{ $command } { $option }“ zeigt die Hilfe.
more_faults =
    { $count ->
        [one] Ein weiterer Fehler wird nicht angezeigt.
       *[other] { $count } weitere Fehler werden nicht angezeigt.
    }
aborted = abgebrochen.
exit_status = Exit-Code { $code }.
cannot_write = die Standardausgabe lässt sich nicht schreiben: { $reason }
deprecated_item = „{ $name }“ ist veraltet.
no_arguments = es wurden keine Argumente angegeben.
missing_command = es fehlt ein Befehl.
in_link = in Befehl { $number } („{ $name }“): { $fault }
too_many_links = eine Befehlszeile kann höchstens { $count } Befehle verketten.
link_heading = { $name } (Befehl { $number } von { $total })
unknown_option = unbekannte Option „{ $name }“.
unknown_command = unbekannter Befehl „{ $name }“.
command_must_be_first = der Befehl „{ $name }“ darf nicht auf Optionen oder Argumente des übergeordneten Befehls folgen.
belongs_to_parent = Sie gehört zu „{ $command }“ und muss vor dem Unterbefehl stehen.
belongs_to_subcommand = Sie gehört zu „{ $command }“ und muss dahinter stehen.
split_word = Geben Sie „{ $name }“ als eigenes Wort an.
remove_trailing_space = Entfernen Sie den Leerraum hinter dem Namen.
ambiguous_prefix = mit „{ $word }“ beginnen mehrere Namen.
repeated_option = die Option „{ $name }“ darf nur einmal angegeben werden.
choose_from = Zur Auswahl stehen: { $names }.
typographic_dash = „{ $word }“ beginnt mit einem Gedankenstrich. Meinten Sie „{ $name }“?
needs_value = die Option „{ $name }“ braucht einen Wert.
needs_values =
    { $count ->
        [one] „{ $name }“ braucht einen Wert.
       *[other] „{ $name }“ braucht { $count } Werte.
    }
needs_at_least =
    { $count ->
        [one] „{ $name }“ braucht mindestens einen Wert.
       *[other] „{ $name }“ braucht mindestens { $count } Werte.
    }
attach_value = Schreiben Sie „{ $name }=WERT“.
attach_dash_value = Beginnt der Wert mit einem Strich, schreiben Sie „{ $name }=WERT“.
attach_this_value = Soll „{ $value }“ der Wert von „{ $name }“ sein, schreiben Sie „{ $name }={ $value }“.
separate_values = Geben Sie sie als einzelne Wörter nach „{ $name }“ an.
pass_after_dashes = Als Wert gehört das Wort hinter „--“.
goes_after_dashes = Die Wörter für { $name } gehören hinter „--“.
takes_no_value = die Option „{ $name }“ nimmt keinen Wert an.
unexpected_arguments =
    { $count ->
        [one] unerwartetes Argument { $words }.
       *[other] unerwartete Argumente { $words }.
    }
quote_value = Enthält der Wert von „{ $name }“ Leerzeichen, setzen Sie ihn in Anführungszeichen.
unexpected_secret = unerwartetes Argument nach einem geheimen Wert. Enthält er Leerzeichen, setzen Sie ihn in Anführungszeichen.
missing_option = die Option „{ $name }“ fehlt.
missing_argument = das Argument „{ $name }“ fehlt.
missing_answer = keine Antwort auf „{ $question }“.
also_from_variable = Der Wert lässt sich auch mit { $variable } setzen.
also_from_sources = { $name } lässt sich auch mit { $sources } setzen.
invalid_value = ungültiger Wert „{ $value }“ für { $name }: { $reason }
invalid_withheld = ungültiger Wert für { $name } (nicht angezeigt, da er geheim sein könnte): { $reason }
invalid_unshown = ungültiger Wert für { $name }: { $reason }
config_unreadable = die mit „{ $name }“ angegebene Konfiguration lässt sich nicht laden: { $reason }
config_failed = die Konfiguration für „{ $name }“ lässt sich nicht lesen: { $reason }
default_failed = der Standardwert für „{ $name }“ lässt sich nicht ermitteln: { $reason }
response_file_unreadable = die Argumentdatei „{ $file }“ lässt sich nicht lesen: { $reason }
includes_itself = sie bindet sich selbst ein.
too_many_response_files = eine Befehlszeile kann höchstens { $count } Argumentdateien lesen.
too_many_response_words = die Argumentdateien einer Befehlszeile dürfen zusammen höchstens { $count } Wörter enthalten.
value_on_same_line = „{ $name }“ und sein Wert stehen in einer Zeile. Geben Sie beiden eine eigene Zeile.
response_files_too_large = die Argumentdateien einer Befehlszeile dürfen zusammen höchstens { $count } MiB groß sein.
secret_file_help = { $name } aus dieser Datei lesen; - ist die Standardeingabe.
also_from_file = Mit '{ $name }' lässt sich der Wert aus einer Datei lesen.
secret_and_its_file = { $one } und { $other } dürfen nicht beide angegeben werden.
secret_file_unreadable = '{ $name }' lässt sich nicht lesen ({ $file }): { $reason }
input_is_taken = '{ $name }' hat die Standardeingabe schon gelesen; sie lässt sich nur einmal lesen.
input_is_taken_by_prompt = eine Abfrage hat ihre Antwort schon von der Standardeingabe gelesen.
from_secret_file = Datei '{ $file }'
from_hidden_secret_file = Datei, deren Name verborgen bleibt, da er das Geheimnis sein könnte
from_standard_input = Standardeingabe
named_by = { $file }, laut { $origin }
file_is_empty = sie ist leer.
file_too_large = sie ist größer als { $count } Bytes.
file_is_utf32 = sie ist in UTF-32 kodiert. Speichern Sie sie als UTF-8.
file_has_zero_bytes = sie ist kein Text oder UTF-16 ohne Byte-Order-Mark. Speichern Sie sie als UTF-8.
file_not_utf8 = Zeile { $line } ist kein UTF-8. Speichern Sie die Datei als UTF-8.
file_not_utf16 = Zeile { $line } ist kein gültiges UTF-16. Speichern Sie die Datei als UTF-8.
from_variable = Umgebungsvariable { $variable }
from_config = Konfigurationsschlüssel „{ $key }“
from_default = Standardwert
implied_by = die Regel, die gilt, wenn { $condition }
with_origin = { $name } (Quelle: { $origin })
comes_from = Quelle von { $name }: { $origin }.
not_unicode = das ist kein gültiges Unicode.
not_integer = das ist keine ganze Zahl.
not_number = das ist keine Zahl.
not_one_character = das muss genau ein Zeichen sein.
not_boolean = erwartet wird ja oder nein (außerhalb einer Frage: true/false, yes/no, on/off oder 1/0).
too_large = die Zahl ist zu groß.
too_small = die Zahl ist zu klein.
is_zero = die Zahl darf nicht null sein.
is_negative = die Zahl darf nicht negativ sein.
not_accepted = der Wert wird nicht angenommen (er ist geheim und wird deshalb nicht angezeigt).
empty_path = der Pfad ist leer.
empty_text = der Text ist leer.
not_valid = die Eingabe ist ungültig.
no_such_path = der Pfad existiert nicht.
is_directory = das ist ein Ordner, keine Datei.
not_directory = das ist kein Ordner.
not_a_choice = zur Auswahl stehen { $choices }.
must_be = der Wert muss { $limit } sein.
out_of_range = der Wert liegt nicht im Bereich { $range }.
wrong_count =
    { $count ->
        [one] ein Wert erwartet, { $got } erhalten.
       *[other] { $count } Werte erwartet, { $got } erhalten.
    }
not_an_entry = SCHLÜSSEL{ $delimiter }WERT erwartet.
wrong_part_count = { $count } durch „{ $delimiter }“ getrennte Werte erwartet, { $got } erhalten.
too_few_values =
    { $count ->
        [one] mindestens ein Wert erwartet, { $got } erhalten.
       *[other] mindestens { $count } Werte erwartet, { $got } erhalten.
    }
too_many_values =
    { $count ->
        [one] höchstens ein Wert erwartet, { $got } erhalten.
       *[other] höchstens { $count } Werte erwartet, { $got } erhalten.
    }

## Regeln. Eine Bedingung ($condition) steht immer in einem Nebensatz, also mit dem Verb am Ende.

all_required = alle erforderlich
all_forbidden = alle verboten
all_or_none = alle oder keine angeben
mutually_exclusive = schließen sich gegenseitig aus
last_wins = die letzte Angabe gilt
stands_alone = muss allein stehen
only_with = nur mit { $names }
at_least = mindestens { $count } erforderlich
at_most = höchstens { $count } erlaubt
exactly = genau { $count } erforderlich
between = mindestens { $count } erforderlich, höchstens { $max } erlaubt
only_if = { $outcome }, wenn { $condition }
implied_if = festgelegt, wenn { $condition }
otherwise = { $first }, sonst { $other }
needed_by_rest = { $names } erforderlich, sobald eine davon gesetzt ist
if_used = { $rule }, sobald eine davon gesetzt ist
is_set = { $name } gesetzt ist
is_not_set = { $name } nicht gesetzt ist
in_effect = { $name } gilt
has_value = { $name } einen Wert hat
has_no_value = { $name } keinen Wert hat
both_set = { $first } und { $second } beide gesetzt sind
not_both_set = { $first } und { $second } nicht beide gesetzt sind
all_set = { $names } alle gesetzt sind
not_all_set = { $names } nicht alle gesetzt sind
either_set = { $first } oder { $second } gesetzt ist
neither_set = weder { $first } noch { $second } gesetzt ist
any_set = eine der Angaben { $names } gesetzt ist
none_set = keine der Angaben { $names } gesetzt ist
equals = { $name } den Wert „{ $value }“ hat
differs = { $name } nicht den Wert „{ $value }“ hat
subcommand_is = der Befehl „{ $name }“ ist
subcommand_is_not = der Befehl nicht „{ $name }“ ist
has_subcommand = ein Befehl angegeben ist
has_no_subcommand = kein Befehl angegeben ist
not = nicht gilt ({ $condition })
missing_pair = die Option „{ $on }“ oder „{ $off }“ fehlt.
forbidden = { $name } ist nicht erlaubt.
required = { $name } ist erforderlich.
not_alone = { $name } ist nicht zusammen mit { $others } erlaubt.
exclusive_list = diese Parameter schließen sich gegenseitig aus:
forbidden_list = diese Parameter sind nicht erlaubt:
required_list = diese Parameter sind erforderlich:
at_least_list =
    { $count ->
        [one] mindestens einer dieser Parameter muss gesetzt sein:
       *[other] mindestens { $count } dieser Parameter müssen gesetzt sein:
    }
at_most_list =
    { $count ->
        [one] höchstens einer dieser Parameter darf gesetzt sein:
       *[other] höchstens { $count } dieser Parameter dürfen gesetzt sein:
    }
exactly_list =
    { $count ->
        [one] genau einer dieser Parameter ist erforderlich:
       *[other] genau { $count } dieser Parameter müssen gesetzt sein:
    }
rule_list = diese Parameter verletzen die Regel „{ $rule }“:
when = wenn { $condition }, gilt: { $fault }
together_with = mit { $given } gilt: { $fault }
implied_conflict = { $name } ist „{ $value }“ und kann keinen anderen Wert erhalten.
unset_variable_hint = Um { $name } zu entfernen, löschen Sie die Umgebungsvariable { $variable }.
delete_config_entry_hint = Um { $name } zu entfernen, löschen Sie den Eintrag ({ $origin }).
dropped_value_note = { $value } wird von { $winner } überschrieben.

## Regeln im modernen Stil. Ein Fall ($case) steht immer nach „mit“, also im Dativ.

with_value = { $name }={ $value }
has_this_value = { $name } den Wert { $value } hat
has_another_value = { $name } nicht den Wert { $value } hat
the_subcommand = dem Befehl „{ $name }“
any_subcommand = einem Befehl
used_with = { $first } mit { $others }
note_required_with = erforderlich mit { $case }
note_required_if = erforderlich, wenn { $condition }
note_required_unless = erforderlich, außer wenn { $condition }
note_not_allowed = nicht erlaubt
note_not_with = nicht mit { $case }
note_not_if = nicht, wenn { $condition }
note_only_with = nur mit { $case }
note_only_if = nur, wenn { $condition }
note_needs = braucht { $names }
note_overrides = hebt ein früheres { $names } auf
note_alone = nur allein
note_alone_or_with = nur allein oder mit { $names }
value_with = { $value } mit { $case }
value_unless = { $value }, außer wenn { $condition }
these_required = alle davon sind erforderlich
these_forbidden = keine davon ist erlaubt
these_together = diese sind nur zusammen erlaubt
these_last_wins = die letzte davon gilt
these_at_least =
    { $count ->
        [one] mindestens eine davon ist erforderlich
       *[other] mindestens { $count } davon sind erforderlich
    }
these_at_most =
    { $count ->
        [one] höchstens eine davon ist erlaubt
       *[other] höchstens { $count } davon sind erlaubt
    }
these_exactly =
    { $count ->
        [one] genau eine davon ist erforderlich
       *[other] genau { $count } davon sind erforderlich
    }
these_between = { $count } bis { $max } davon sind erforderlich
rule_or = { $first }, oder aber { $other }
rule_and = { $first }, und { $other }
rule_with = mit { $case } gilt: { $rule }
rule_if = wenn { $condition }, gilt: { $rule }
rule_unless = außer wenn { $condition }, gilt: { $rule }
rule_otherwise = { $first }; sonst gilt: { $other }
rule_about = { $rule }: { $names }
rule_above_list = { $rule }:
is_required =
    { $count ->
        [one] { $names } ist erforderlich.
       *[other] { $names } sind erforderlich.
    }
is_required_with =
    { $count ->
        [one] { $names } ist mit { $case } erforderlich.
       *[other] { $names } sind mit { $case } erforderlich.
    }
is_required_if =
    { $count ->
        [one] { $names } ist erforderlich, wenn { $condition }.
       *[other] { $names } sind erforderlich, wenn { $condition }.
    }
is_required_unless =
    { $count ->
        [one] { $names } ist erforderlich, außer wenn { $condition }.
       *[other] { $names } sind erforderlich, außer wenn { $condition }.
    }
is_not_allowed =
    { $count ->
        [one] { $names } ist nicht erlaubt.
       *[other] { $names } sind nicht erlaubt.
    }
is_not_allowed_with =
    { $count ->
        [one] { $names } ist mit { $case } nicht erlaubt.
       *[other] { $names } sind mit { $case } nicht erlaubt.
    }
is_not_allowed_if =
    { $count ->
        [one] { $names } ist nicht erlaubt, wenn { $condition }.
       *[other] { $names } sind nicht erlaubt, wenn { $condition }.
    }
is_allowed_only_with =
    { $count ->
        [one] { $names } ist nur mit { $case } erlaubt.
       *[other] { $names } sind nur mit { $case } erlaubt.
    }
is_allowed_only_if =
    { $count ->
        [one] { $names } ist nur erlaubt, wenn { $condition }.
       *[other] { $names } sind nur erlaubt, wenn { $condition }.
    }
needs =
    { $count ->
        [one] { $names } braucht { $missing }.
       *[other] { $names } brauchen { $missing }.
    }

## Fragen

repeat_prompt = Zur Bestätigung wiederholen
default_yes = [J/n]
default_no = [j/N]
yes_or_no = [j/n]
answer_needed = eine Antwort ist nötig.
answer_is_utf16 = die Eingabe ist UTF-16 oder UTF-32. Speichern Sie sie als UTF-8.
answer_not_utf8 = die Eingabe ist kein UTF-8. Speichern Sie sie als UTF-8.
answer_has_cr = die Zeilen der Eingabe enden nur mit CR. Verwenden Sie LF oder CRLF.
cannot_hide = dieses Programm kann die Eingabe nicht verbergen. Übergeben Sie den Wert als Argument.
answer_too_long = sie ist länger als { $count } Bytes.
unreadable_answer = die Antwort für „{ $name }“ lässt sich nicht lesen: { $reason }
not_repeated = die Eingabe endete, bevor die Antwort für „{ $name }“ wiederholt wurde.
answers_differ = die beiden Antworten für „{ $name }“ unterscheiden sich.
answer_breaks_rules = mit dieser Antwort für „{ $name }“ lassen sich diese Regeln nicht erfüllen:
no_answer_helps = keine Antwort könnte diese Regeln erfüllen:
answer_has_escape = sie enthält eine Escape-Sequenz. Pfeiltasten funktionieren hier nicht.
answer_has_unclosed_quote = ein doppeltes Anführungszeichen ist nicht geschlossen.
answer_is_ambiguous = { $value } kann eine Zahl oder mehrere sein. Entfernen Sie das Komma, oder setzen Sie ein Leerzeichen dahinter.
typed_not_utf8 = die Eingabe ist kein UTF-8. Stellen Sie das Terminal auf UTF-8 um.
typed_too_long = die Eingabe ist länger als { $count } Bytes. Strg-U löscht sie.
paste_discarded = ein geheimer Wert hat nur eine Zeile. Die danach eingefügten Zeilen wurden verworfen.
answer_cut = das Terminal nimmt nur { $count } Bytes je Zeile an. Übergeben Sie den Wert als Argument.
invalid_answer = ungültige Antwort „{ $value }“: { $reason }
invalid_answer_unshown = ungültige Antwort: { $reason }
no_editor = es ist kein Editor eingestellt. Nennen Sie einen in VISUAL oder EDITOR.
editor_failed = der Editor „{ $editor }“ ist fehlgeschlagen: { $reason }
no_choices = es gibt nichts zur Auswahl.
nothing_to_choose = für „{ $name }“ gibt es nichts zur Auswahl.
confirmation_prompt = Fortfahren?
confirmation_needed = eine Bestätigung ist nötig. Mit „{ $name }“ geht es ohne Rückfrage weiter.
answer_yes_or_no = bitte mit { $yes } oder { $no } antworten.
answer_yes = ja
answer_no = nein
no_answer = (keine)
default_answer = (Standard)
choose_one = Bitte wählen
no_match = Kein Treffer.
menu_position = { $position } von { $total }
menu_more = { $count } weitere
format_list = eine Liste, mit „{ $separator }“ zwischen den Elementen
format_words = eine Liste, mit Kommas oder Leerzeichen zwischen den Elementen
format_entries = eine Liste aus NAME{ $delimiter }WERT, mit „{ $separator }“ zwischen den Einträgen
format_tuple = { $count } Werte, mit „{ $separator }“ dazwischen
tip_back = Esc geht zurück
tip_clear_first = Strg-U löscht die Eingabe, dann geht Esc zurück
tip_complete = Tab vervollständigt
tip_decline = Strg-X lässt den Wert weg
tip_edit_default = Tab bearbeitet den Standardwert
tip_editor = Tab öffnet Ihren Editor
tip_filter = Tippen filtert
tip_finish = Enter übernimmt
tip_keep = Enter behält die Antwort
tip_move = Auf und Ab wählen
tip_tick = Leertaste markiert
tip_tick_all = Rechts markiert alles, Links nichts
interactive_option_help = Den Rest der Befehlszeile erfragen.
wizard_command = Befehl
wizard_next_link = Nächster Befehl
wizard_checklist = Zu setzende Optionen
wizard_options_of = Optionen von { $command }
wizard_one_required = Mindestens eine Angabe ist erforderlich
wizard_select_one = wählen Sie mindestens eine dieser Angaben: { $names }.
wizard_not_listed = „{ $name }“ steht nicht in der Liste.
wizard_needs_argument = der Befehl braucht mindestens ein Argument.
wizard_breaks_rules = mit dieser Auswahl lassen sich diese Regeln nicht erfüllen:
wizard_needs_terminal = „{ $name }“ braucht ein Terminal für seine Fragen.
wizard_prompts_disabled = „{ $name }“ ist nicht möglich, solange Nachfragen abgeschaltet sind.
replay_heading = Dasselbe noch einmal ohne Fragen:
replay_heading_without = Dasselbe noch einmal, bis auf { $names }:

## Konfigurationsdateien

config_option_help = Einstellungen auch aus dieser TOML-Datei lesen.
no_config_help = Nur eine ausdrücklich genannte Konfigurationsdatei lesen.
opposites_note = Ein langer Schalter hat ein Gegenteil: --no-NAME zu --NAME, und umgekehrt.
past_the_files = Mit { $flag } läuft der Befehl ohne die Konfigurationsdateien.
from_file = Schlüssel „{ $key }“ in { $place }
in_place = { $place }: { $fault }
config_file_unreadable = die Konfigurationsdatei „{ $file }“ lässt sich nicht lesen: { $reason }
not_a_regular_file = das ist ein Gerät oder eine Pipe, keine Datei.
dangling_link = ein Link in ihrem Pfad führt ins Leere.
config_table_missing = sie hat keine Tabelle [{ $table }].
unknown_key = unbekannter Konfigurationsschlüssel „{ $key }“.
unknown_table = unbekannte Konfigurationstabelle „{ $key }“.
more_unknown_keys =
    { $count ->
        [one] Ein weiterer Schlüssel wird nicht verwendet.
       *[other] { $count } weitere Schlüssel werden nicht verwendet.
    }
table_is_a_prefix = Ihr Name gehört stattdessen vor jeden Schlüssel, wie in '{ $key }'.
key_belongs_in = Er gehört in die Tabelle [{ $table }].
key_belongs_at_top = Er gehört vor die erste Tabelle.
key_is_command = „{ $key }“ ist ein Befehl und muss deshalb eine Tabelle sein: [{ $key }].
key_is_no_table = „{ $key }“ ist eine Option; die Schlüssel in dieser Tabelle bewirken nichts.
key_barred_in_link = „{ $key }“ gilt für alle verketteten Befehle und darf nicht in der Tabelle eines einzelnen stehen.
key_barred = „{ $key }“ darf nicht in einer Konfigurationsdatei stehen.
key_barred_in_project = „{ $key }“ darf nicht in der Konfigurationsdatei eines Projekts stehen, nur in Ihrer eigenen.
keys_barred_in_project = { $keys } dürfen nicht in der Konfigurationsdatei eines Projekts stehen, nur in Ihrer eigenen.
project_command_accepts_secret = Dieser Befehl nimmt ein Geheimnis entgegen.
project_path_outside = Ein Pfad muss im Verzeichnis der Datei liegen.
config_skipped_by = { $flag } hat die Konfigurationsdateien übersprungen.
unknown_profile = keine Konfigurationsdatei enthält dieses Profil unter [{ $table }].
key_is_profile_table = „{ $key }“ enthält Profile und muss daher eine Tabelle sein: [{ $key }.NAME].
key_is_no_profile = „{ $key }“ ist keine Tabelle und daher kein Profil.
key_barred_in_profile = „{ $key }“ wird ignoriert: Ein Profil kann kein anderes Profil auswählen oder enthalten.
project_changes_profile = Das könnte ändern, welches Ihrer eigenen Profile gilt.
bad_profile_selector = „{ $name }“ wählt ein Profil aus. Es muss daher genau einen Wert annehmen, und seine Tabelle muss ein Schlüssel ohne Punkt sein.
profile_table_taken = die Profiltabelle von „{ $name }“ ist auch die Tabelle eines Unterbefehls oder einer anderen Option. Benennen Sie eine um.
template_profile = Ein Profil enthält beliebige der obigen Einstellungen und ersetzt sie, wenn { $option } es auswählt.
template_profile_table = Die Einstellungen eines Befehls gehören in eine Tabelle darin, etwa [{ $table }].
project_trust_hint = Wenn Sie der Datei vertrauen, geben Sie sie mit { $name } an.
project_foreign_owner = sie gehört einem anderen Benutzer.
key_given_twice = „{ $key }“ setzt dieselbe Option wie „{ $other }“ in Zeile { $line }. Entfernen Sie eine der Angaben.
toml_in_key = „{ $key }“ lässt sich nicht lesen: { $reason }
toml_syntax = ab Spalte { $column } ist das kein gültiges TOML.
toml_unclosed_bracket = es fehlt ein Komma oder eine schließende Klammer.
toml_leading_zero = eine Zahl darf nicht mit 0 beginnen. Lassen Sie die Null weg, oder setzen Sie den Wert in Anführungszeichen.
toml_bare_key = ein Schlüssel mit anderen Zeichen als ASCII-Buchstaben, Ziffern, „-“ und „_“ muss in Anführungszeichen stehen.
toml_after_value = die Zeile geht nach dem Wert weiter. Schreiben Sie eine Liste als [1, 2] und eine Kommazahl als 1.5.
toml_expected_assignment = erwartet wird eine Zeile wie name = "Wert".
toml_missing_value = nach „=“ fehlt ein Wert.
toml_unquoted = Text muss in Anführungszeichen stehen.
toml_unclosed_string = das schließende Anführungszeichen fehlt.
toml_curly_quotes = das sind typografische Anführungszeichen. Verwenden Sie gerade.
toml_backslash = in doppelten Anführungszeichen leitet ein Backslash eine Escape-Sequenz ein. Setzen Sie einen Windows-Pfad in einfache Anführungszeichen.
toml_boolean_case = true und false werden kleingeschrieben.
toml_duplicate_key = dieser Schlüssel oder diese Tabelle kommt zweimal vor.
toml_comment_sign = ein Kommentar muss mit „#“ beginnen.
toml_odd_space = die Zeile enthält ein geschütztes oder unsichtbares Leerzeichen. Verwenden Sie ein gewöhnliches.
toml_lone_cr = eine Zeile endet nur mit CR. Speichern Sie die Datei mit LF oder CRLF.
toml_too_deep = Tabellen und Listen sind mehr als { $count } Ebenen tief verschachtelt.
toml_too_many_keys = die Datei hat mehr als { $count } Schlüssel.
toml_keys_too_long = die Schlüssel sind samt den Namen ihrer Tabellen zusammen länger als { $count } MiB.
toml_expected_one = erwartet wird ein einzelner Wert, keine Liste oder Tabelle.
toml_expected_array = erwartet wird ein Wert oder eine Liste von Werten.
toml_expected_arrays = erwartet wird eine Liste von Werten oder eine Liste solcher Listen.
toml_expected_true = erwartet wird ein Wert, oder true für die Option ohne Wert.
template_title = Einstellungen für { $command }.
template_legend = Eine Einstellung nach # zeigt ihren Standardwert, eine nach ## ist ein Beispiel.
template_only_if = Gilt nur, wenn { $condition }.
template_choices = Zur Auswahl: { $choices }.
template_not_in_project = In der Datei eines Projekts nicht erlaubt.
template_not_with_secret = In der Datei eines Projekts gilt dies nicht für Befehle, die ein Geheimnis entgegennehmen.
template_or_table = Eine Datei kann dies oder die gleichnamige Tabelle weiter unten enthalten, aber nicht beides.

## Herkunft der Werte

origins_option_help = Anzeigen, woher jeder Wert stammt, und beenden.
origin_command_line = Befehlszeile
origin_prompt = Antwort auf eine Frage
origin_implied = festgelegt, da { $condition }
origin_in_profile = { $location }, Profil { $profile }
origin_default = Standard
origin_default_if = Standard, da { $condition }
origin_default_from = Standard, berechnet aus { $names }
origin_default_computed = berechneter Standard
origin_disabled = deaktiviert, da { $condition }
origin_none = nicht angegeben
origin_unknown = unbekannt
origin_to_be_asked = wird eventuell abgefragt
origin_in_doubt = ungewiss: { $origin }
origin_cleared = nimmt den Wert weg: { $origin }
origin_overridden = überschrieben: { $origin }
origin_dropped = zugunsten von { $rival } verworfen: { $origin }
origin_erased = durch { $rival } aufgehoben: { $origin }
origins_refused = So würde der Befehl nicht ausgeführt:

## JSON-Schnittstelle

json_help_option_help = Alle Befehle und Parameter als JSON beschreiben und beenden.
json_schema_option_help = Das JSON-Schema der Eingabe dieses Befehls ausgeben und beenden.
json_input_option_help = Die Werte aus dem JSON-Objekt in dieser Datei lesen; - ist die Standardeingabe.
json_unreadable = Die JSON-Eingabe kann nicht gelesen werden ({ $file }): { $reason }
json_input_needs_file = Die JSON-Eingabe muss in einer Datei stehen oder mit - von der Standardeingabe kommen.
json_invalid = Ungültige JSON-Eingabe: { $reason }
json_needs_one_link = JSON beschreibt jeweils nur einen Befehl einer Kette.
json_unknown_key = Unbekannter Schlüssel „{ $key }“.
json_key_repeated = Der Schlüssel „{ $key }“ kommt zweimal vor.
json_key_typed = Der Schlüssel „{ $key }“ steht als „{ $name }“ auch in der Befehlszeile.
json_null = null ist kein Wert. Lassen Sie den Schlüssel weg.
json_expected_boolean = Erwartet wird true oder false.
json_expected_integer = Erwartet wird eine ganze Zahl.
json_expected_number = Erwartet wird eine Zahl.
json_expected_string = Erwartet wird eine Zeichenkette.
json_expected_array = Erwartet wird ein Array.
json_expected_object = Erwartet wird ein Objekt.
json_schema_assumption = Dieses Schema setzt voraus, dass weder eine Umgebungsvariable noch die Konfiguration einen Wert liefert.
json_schema_unchecked = Folgendes prüft das Programm, ohne dass dieses Schema es vollständig ausdrücken kann:
json_schema_valid = „{ $key }“ muss einen gültigen Wert haben
json_schema_required = „{ $key }“ ist in manchen Fällen erforderlich
json_schema_conditional = „{ $key }“ ist nur in manchen Fällen erlaubt
json_schema_confirmation = „{ $key }“ muss zur Bestätigung true sein
json_schema_implied = „{ $key }“ muss mit dem festgelegten Wert übereinstimmen
json_schema_secret_or_file = „{ $key }“ und die zugehörige Datei schließen einander aus
json_schema_needs_subcommand = dieser Befehl nimmt Eingaben nur über einen Unterbefehl an
json_schema_undisclosed = eine Bedingung an Parameter, die nicht aufgeführt sind
