@lexer kinds

controlStatement ->
    "IF" condition {% statements.ifHead %}
  | "EVALUATE" subject ("ALSO" subject):* {% statements.evaluate %}
  | "SEARCH" all:? qualified ("VARYING" reference):? {% statements.search %}
  | "PERFORM" procedureRange:? loop {% statements.perform %}
  | "GO" "TO":? procedureName:* ("DEPENDING" "ON":? reference):? {% statements.goTo %}
  | "ALTER" alteration:+ {% statements.alter %}
  | action returnValue:? raising:? {% statements.raising %}
  | stopRun (exitStatus | operand) {% statements.control %}
  | goback exitStatus {% statements.control %}
  | "STOP" operand {% statements.reading %}
  | "CONTINUE" "AFTER" arithmetic "SECONDS" {% statements.reading %}
  | "ON" operand ("AND" "EVERY" operand):? ("UNTIL" operand):? {% statements.reading %}
  | "RAISE" operand {% statements.reading %}
  | "SERVICE" "RELOAD" reference {% statements.reload %}
  | _inertStatement {% statements.reading %}
all -> "ALL"

_inertStatement ->
    ("READY" | "RESET") "TRACE"
  | "SERVICE" "LABEL"
  | "STOP" "ERROR"
  | "ENTER" %name %name:?
  | "RAISE" "EXCEPTION" %name
  | "RESUME" "AT":? ("NEXT" "STATEMENT" | procedureName)

action -> _action {% spelled %}
stopRun -> "STOP" "RUN" {% spelled %}
goback -> "GOBACK" {% spelled %}
_action ->
    "CONTINUE" | "GOBACK" | "NEXT" "SENTENCE" | "STOP" "RUN"
  | "EXIT" ("PROGRAM" | "METHOD" | "FUNCTION" | "PARAGRAPH" | "SECTION" | "PERFORM" "CYCLE":?):?
returnValue -> ("RETURNING" | "GIVING") operand
exitStatus -> "WITH":? ("ERROR" | "NORMAL") "STATUS":? operand:?
raising -> "RAISING" ("EXCEPTION" %name | "LAST" "EXCEPTION":? | reference) {% phrases.reading("RAISING") %}

label -> %name | %integer
procedureName -> label (_of label):? {% statements.procedureName %}
procedureRange -> procedureName (_thru procedureName):? {% statements.procedureRange %}
alteration -> procedureName "TO" ("PROCEED" "TO"):? procedureName {% statements.alteration %}

loop ->
    null {% always({ kind: "once" }) %}
  | ("FOREVER" | "UNTIL" "EXIT") {% always({ kind: "forever" }) %}
  | operand "TIMES" {% statements.times %}
  | testAfter "UNTIL" condition {% statements.until %}
  | testAfter "VARYING" varying ("AFTER" varying):* {% statements.varyingLoop %}
testAfter ->
    ("WITH":? "TEST" "BEFORE"):? {% always(false) %}
  | "WITH":? "TEST" "AFTER" {% always(true) %}
varying -> reference "FROM" arithmetic ("BY" arithmetic):? "UNTIL" condition {% statements.varying %}

# The sentence that opens a section among the declaratives.
use ->
    "USE" "GLOBAL":? _useEvent {% always(false) %}
  | "USE" "GLOBAL":? "FOR":? "DEBUGGING" "ON":? _debugged:+ {% always(true) %}
_useEvent ->
    "AFTER":? "STANDARD":? ("ERROR" | "EXCEPTION") "PROCEDURE":? "ON":? _useFiles ("GIVING" %name:+):?
  | ("BEFORE" | "AFTER") "STANDARD":? _labelKind "LABEL" "PROCEDURE":? "ON":? _useFiles
  | "BEFORE" "REPORTING" qualified
  | "AFTER":? ("EXCEPTION" "CONDITION" | "EC") (%name ("FILE" %name):*):+
  | "AFTER":? ("EXCEPTION" "OBJECT" | "EO") %name
  | "AT":? "PROGRAM" ("START" | "END")
_useFiles -> "INPUT" | "OUTPUT" | "I-O" | "EXTEND" | %name:+
_labelKind -> ("BEGINNING" | "ENDING"):? ("REEL" | "FILE" | "UNIT"):?
_debugged -> "ALL" "PROCEDURES" | ("ALL" "REFERENCES":? "OF":?):? label (_of label):*
