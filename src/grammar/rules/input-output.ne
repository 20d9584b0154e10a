@lexer kinds

inputOutputStatement -> accept | display | fileStatement | sort | reportStatement | queueStatement

# The terminal

accept ->
    "ACCEPT" position:? acceptTarget ("FROM" acceptSource):? acceptPhrase:* {% statements.accept %}
  | "ACCEPT" _name "MESSAGE":? "COUNT" {% statements.reading %}
acceptTarget -> reference | "OMITTED" {% always(undefined) %}
acceptSource -> _acceptSource {% spelled %} | "ENVIRONMENT" operand {% phrases.reading("ENVIRONMENT") %}
_acceptSource ->
    "DATE" ("YYYYMMDD" | "YYMMDD"):? | "DAY" ("YYYYDDD" | "YYDDD"):? | "TIME" | "ESCAPE" "KEY"
  | ("EXCEPTION" | "INPUT" | "CRT") "STATUS" | "USER" "NAME" | "LINE" "NUMBER" | %name
acceptPhrase -> (terminalPhrase | "PROMPT" %text) {% phrases.terminal %}
position -> "(" arguments ")" {% phrases.reading("AT") %}

display ->
    "DISPLAY" position:? (displayed | terminalPhrase | upon):+ {% statements.reading %}
  | "EXHIBIT" "CHANGED":? "NAMED":? operand:+ {% statements.reading %}
displayed -> operand | text position | "OMITTED" {% expressions.special %}
upon -> "UPON" _name

# Files

fileStatement ->
    "READ" name direction:? "RECORD":? readInto:? lock:* readKey:? {% files.read %}
  | "READ" name "RECORD":? readKey "INTO" reference {% files.readByKey %}
  | "RETURN" name "RECORD":? readInto:? {% files.returnRecord %}
  | ("WRITE" | "REWRITE" | "RELEASE") "FILE":? reference ("FROM" operand):? writePhrase:* {% files.write %}
  | "START" name startKey:? startPhrase:* {% files.start %}
  | "OPEN" opening:+ {% files.onFiles %}
  | "CLOSE" (file closing:*):+ {% files.onFiles %}
  | "DELETE" (file "RECORD":? lock:* | "FILE" file:+) {% files.onFiles %}
  | "UNLOCK" file ("RECORD" | "RECORDS"):? {% files.onFiles %}
  | "SEEK" file "RECORD":? {% files.onFiles %}
  | ("COMMIT" | "ROLLBACK") "TRANSACTION":? {% statements.reading %}
file -> name {% files.named %}
direction -> ("NEXT" | "PREVIOUS" | "PRIOR" | "FIRST" | "LAST") {% phrases.word %}
readInto -> lock:* "INTO" reference {% files.readInto %}
readKey -> "KEY" _is reference lock:*
lock ->
    "WITH":? (("NO" | "KEPT" | "IGNORE"):? "LOCK" | "NO":? "WAIT") {% phrases.reading("LOCK") %}
  | ("IGNORING" | "ADVANCING" "ON") "LOCK" {% phrases.reading("LOCK") %}
  | retry
retry -> "RETRY" ("FOREVER" | arithmetic "TIMES" | "FOR":? arithmetic "SECONDS") {% phrases.reading("RETRY") %}
writePhrase ->
    ("BEFORE" | "AFTER") ("ADVANCING" | "POSITIONING"):? ("PAGE" | operand ("LINE" | "LINES"):?)
    {% phrases.reading("ADVANCING") %}
  | lock
startKey ->
    "KEY":? relation reference {% files.startKey %}
  | "USING" "KEY" _qualified relation reference {% files.startKey %}
startPhrase ->
    ("FIRST" | "LAST") {% phrases.word %}
  | "WITH":? ("SIZE" | "LENGTH") arithmetic {% phrases.reading("LENGTH") %}
  | lock

opening -> "EXCLUSIVE":? openMode _sharing:? retry:? opened:+ {% files.opening %}
openMode -> "INPUT" | "OUTPUT" | "I-O" | "EXTEND"
opened -> name openPhrase:?
openPhrase ->
    ("REVERSED" | "LEAVE" | "REREAD" | "DISP" | _allowing) {% phrases.word %}
  | "WITH":? rewindOrLock
rewindOrLock -> "NO" "REWIND" {% phrases.reading("REWIND") %} | "LOCK" {% phrases.word %}
_allowing -> "ALLOWING" ("ALL" | "NO" "OTHERS":? | "READERS" | "WRITERS" | "UPDATERS")
closing ->
    ("REEL" | "UNIT") {% phrases.word %}
  | "FOR":? "REMOVAL" {% phrases.reading("REMOVAL") %}
  | "WITH":? (rewindOrLock | disposition)
disposition -> ("DISP" | "POSITIONING") {% phrases.word %}

sort -> ("SORT" | "MERGE") reference sortKeys:* _sortOption:* sortInput:? sortOutput:? {% files.sort %}
sortKeys -> "ON":? order "KEY":? _is qualified:* {% files.orderedKeys %}
order -> "ASCENDING" | "DESCENDING"
_sortOption -> "WITH":? "DUPLICATES" "IN":? "ORDER":? | _collatingSequence
sortInput -> "USING" name:+ | "INPUT" "PROCEDURE" _is procedureRange
sortOutput -> "GIVING" name:+ | "OUTPUT" "PROCEDURE" _is procedureRange

# Reports and queues

reportStatement -> _reportStatement {% statements.reading %}
_reportStatement -> ("INITIATE" | "TERMINATE") %name:+ | "GENERATE" qualified | "SUPPRESS" "PRINTING":?

queueStatement ->
    "RECEIVE" _name ("MESSAGE" | "SEGMENT") "INTO" reference {% statements.filling %}
  | "SEND" _name ("FROM" reference):? endIndicator:? sendPhrase:* {% statements.reading %}
  | ("ENABLE" | "DISABLE") _queueMode _name ("WITH":? "KEY" operand):? {% statements.reading %}
  | "PURGE" _name {% statements.reading %}
endIndicator -> "WITH":? ("ESI" | "EMI" | "EGI" | reference) {% phrases.reading("WITH") %}
sendPhrase -> writePhrase | "REPLACING" "LINE":?
_queueMode -> ("INPUT" | "I-O") "TERMINAL":? | "OUTPUT"
