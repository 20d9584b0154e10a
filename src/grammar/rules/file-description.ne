@lexer kinds

fileDescription ->
    fileLevel name fileClause:* {% declare.description %}
  | reportLevel name reportClause:* {% declare.description %}
  | queueLevel name queueClauses {% declare.description %}
fileLevel -> "FD" | "SD"
reportLevel -> "RD"
queueLevel -> "CD"

external -> _is "EXTERNAL" ("AS" _text):? {% always({ external: true }) %}
global -> _is "GLOBAL" {% always({ global: true }) %}

fileClause ->
    external
  | global
  | "BLOCK" "CONTAINS":? size ("TO" size):? "CHARACTERS":? {% declare.blockSize %}
  | "RECORD" "CONTAINS":? size ("TO" size):? "CHARACTERS":? sizeItem:? {% declare.recordSize %}
  | "RECORD" _is "VARYING" "IN":? "SIZE":? ("FROM":? size):? ("TO" size):? "CHARACTERS":? sizeItem:?
    {% declare.recordSize %}
  | _fileClause {% always({}) %}
size -> %integer {% expressions.numeral %} | qualified
sizeItem -> "DEPENDING" "ON":? qualified
_fileClause ->
    "BLOCK" "CONTAINS":? _count ("TO" _count):? "RECORDS"
  | "LABEL" _records ("STANDARD" | "OMITTED" | %name:+)
  | "VALUE" "OF" (%name _is (qualified | literal)):+
  | "DATA" _records %name:+
  | "LINAGE" _is _lines
  | "LINES"
  | "WITH":? "FOOTING" "AT":? _lines
  | "AT":? ("TOP" | "BOTTOM") _lines
  | "RECORDING" "MODE":? _is %name
  | "CODE-SET" _is %name ("FOR" qualified:+):?
  | ("REPORT" | "REPORTS") _are %name:+
_records -> ("RECORD" | "RECORDS") _are
_lines -> qualified | %integer | "ZERO"

reportClause -> global | _reportClause {% always({}) %}
_reportClause ->
    "WITH":? "CODE" _is _nameOrText
  | ("CONTROL" | "CONTROLS") _are ("FINAL" | reference):+
  | "PAGE" ("LIMIT" | "LIMITS"):? _are _count ("LINE" | "LINES"):? (_count ("COLUMNS" | "COLS")):?
  | ("HEADING" | "FOOTING" | ("FIRST" | "LAST") ("DETAIL" | "DE")) _is _count
  | "LAST" ("CONTROL" "HEADING" | "CH") _is _count
  | "LINE" "LIMIT" _is _count

# The fields of a queue are named by clauses, or else by their order.
queueClauses -> "FOR":? "INITIAL":? ("INPUT" | "OUTPUT" | "I-O") queueClause:* {% flatten %}
queueClause ->
    _queueField _is declared
  | declared
  | "FILLER" {% always([]) %}
  | "DESTINATION" "TABLE" "OCCURS" _integer "TIMES":? {% always([]) %}
  | "INDEXED" "BY":? declared
_queueField ->
    "SYMBOLIC":? ("QUEUE" | "SUB-QUEUE-1" | "SUB-QUEUE-2" | "SUB-QUEUE-3" | "SOURCE" | "TERMINAL")
  | "SYMBOLIC":? "DESTINATION"
  | "MESSAGE" ("DATE" | "TIME")
  | ("MESSAGE" | "DESTINATION"):? "COUNT"
  | "TEXT" "LENGTH"
  | ("END" | "STATUS" | "ERROR") "KEY"
