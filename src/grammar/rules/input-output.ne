@lexer kinds

inputOutputStatement -> accept | display | fileStatement | sort | reportStatement | queueStatement

# The terminal

accept ->
    "ACCEPT" _cursor:? acceptTarget ("FROM" acceptSource):? _terminalPhrase:* {% statements.accept %}
  | "ACCEPT" _name "MESSAGE":? "COUNT" {% statements.reading %}
acceptTarget -> reference | "OMITTED" {% always(undefined) %}
acceptSource -> _acceptSource {% spelled %} | "ENVIRONMENT" _operand {% always("ENVIRONMENT") %}
_acceptSource ->
    "DATE" ("YYYYMMDD" | "YYMMDD"):? | "DAY" ("YYYYDDD" | "YYDDD"):? | "TIME" | "ESCAPE" "KEY"
  | ("EXCEPTION" | "INPUT" | "CRT") "STATUS" | "USER" "NAME" | "LINE" "NUMBER" | %name
_terminalPhrase -> terminalPhrase | "PROMPT" %text
_cursor -> "(" arguments ")"

display ->
    "DISPLAY" _cursor:? (displayed | terminalPhrase | upon):+ {% statements.reading %}
  | "EXHIBIT" "CHANGED":? "NAMED":? operand:+ {% statements.reading %}
displayed -> operand | text _cursor | "OMITTED" {% expressions.special %}
upon -> "UPON" _name

# Files

fileStatement ->
    "READ" name _direction:? "RECORD":? readInto:? _lock:* readKey:? {% files.read %}
  | "READ" name "RECORD":? readKey "INTO" reference {% files.readByKey %}
  | "RETURN" name "RECORD":? readInto:? {% files.returnRecord %}
  | ("WRITE" | "REWRITE" | "RELEASE") "FILE":? reference ("FROM" operand):? _writePhrase:* {% files.write %}
  | "START" name startKey:? _startPhrase:* {% files.start %}
  | "OPEN" opening:+ {% files.open %}
  | "CLOSE" (name _closing:*):+ {% files.close %}
  | _plainFileStatement {% statements.reading %}
_direction -> "NEXT" | "PREVIOUS" | "PRIOR" | "FIRST" | "LAST"
readInto -> _lock:* "INTO" reference
readKey -> "KEY" _is reference _lock:*
_lock ->
    "WITH":? (("NO" | "KEPT" | "IGNORE"):? "LOCK" | "NO":? "WAIT")
  | ("IGNORING" | "ADVANCING" "ON") "LOCK"
  | _retry
_retry -> "RETRY" ("FOREVER" | arithmetic "TIMES" | "FOR":? arithmetic "SECONDS")
_writePhrase ->
    ("BEFORE" | "AFTER") ("ADVANCING" | "POSITIONING"):? ("PAGE" | operand ("LINE" | "LINES"):?)
  | _lock
startKey ->
    "KEY":? relation reference {% files.startKey %}
  | "USING" "KEY" _qualified relation reference {% files.startKey %}
_startPhrase -> "FIRST" | "LAST" | "WITH":? ("SIZE" | "LENGTH") arithmetic | _lock

_plainFileStatement ->
    "DELETE" (%name "RECORD":? _lock:* | "FILE" %name:+)
  | "UNLOCK" %name ("RECORD" | "RECORDS"):?
  | "SEEK" %name "RECORD":?
  | ("COMMIT" | "ROLLBACK") "TRANSACTION":?
opening -> "EXCLUSIVE":? openMode _sharing:? _retry:? opened:+ {% files.opening %}
openMode -> "INPUT" | "OUTPUT" | "I-O" | "EXTEND"
opened -> name ("REVERSED" | "WITH":? ("NO" "REWIND" | "LOCK") | "LEAVE" | "REREAD" | "DISP" | _allowing):?
_allowing -> "ALLOWING" ("ALL" | "NO" "OTHERS":? | "READERS" | "WRITERS" | "UPDATERS")
_closing -> "REEL" | "UNIT" | "FOR":? "REMOVAL" | "WITH":? ("NO" "REWIND" | "LOCK" | "DISP" | "POSITIONING")

sort -> ("SORT" | "MERGE") reference sortKeys:* _sortOption:* sortInput:? sortOutput:? {% files.sort %}
sortKeys -> "ON":? ("ASCENDING" | "DESCENDING") "KEY":? _is qualified:* {% files.sortKeys %}
_sortOption -> "WITH":? "DUPLICATES" "IN":? "ORDER":? | _collatingSequence
sortInput -> "USING" name:+ | "INPUT" "PROCEDURE" _is procedureRange
sortOutput -> "GIVING" name:+ | "OUTPUT" "PROCEDURE" _is procedureRange

# Reports and queues

reportStatement -> _reportStatement {% statements.reading %}
_reportStatement -> ("INITIATE" | "TERMINATE") %name:+ | "GENERATE" qualified | "SUPPRESS" "PRINTING":?

queueStatement ->
    "RECEIVE" _name ("MESSAGE" | "SEGMENT") "INTO" reference {% statements.filling %}
  | "SEND" _name ("FROM" reference):? _endIndicator:? _sendPhrase:* {% statements.reading %}
  | ("ENABLE" | "DISABLE") _queueMode _name ("WITH":? "KEY" operand):? {% statements.reading %}
  | "PURGE" _name {% statements.reading %}
_endIndicator -> "WITH":? ("ESI" | "EMI" | "EGI" | reference)
_sendPhrase -> _writePhrase | "REPLACING" "LINE":?
_queueMode -> ("INPUT" | "I-O") "TERMINAL":? | "OUTPUT"
