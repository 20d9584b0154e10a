@lexer kinds

reportEntry -> %integer entryName:? reportEntryClause:* {% data.entry %}

reportEntryClause ->
    commonClause
  | oneValue
  | occurs
  | "SOURCE" _is arithmetic "ROUNDED":? {% data.shows %}
  | "SUM" "OF":? reference:+ ("UPON" _qualified:+):? {% data.shows %}
  | _reportPlacement {% always({}) %}

_reportPlacement ->
    "TYPE" _is _groupType
  | ("LINE" | "LINES") ("NUMBER" | "NUMBERS"):? _are _reportLine:+
  | ("COLUMN" | "COLUMNS" | "COL" | "COLS") ("NUMBER" | "NUMBERS"):? _alignment:? _are _place:+
  | "NEXT" "GROUP" _is (_place | "NEXT" "PAGE")
  | "GROUP" "INDICATE":?
  | "RESET" "ON":? _control
  | ("PRESENT" | "ABSENT") "WHEN" condition
  | ("PRESENT" | "ABSENT") "AFTER" "NEW":? ("PAGE" | qualified) ("OR" ("PAGE" | qualified)):?
  | "VARYING" %name ("FROM" sum):? ("BY" sum):?
_reportLine -> _place | "ON":? "NEXT" "PAGE"
_place -> ("PLUS" | "+"):? _count | %signed
_alignment -> "LEFT" | "RIGHT" | "CENTER"
_control -> "FINAL" | qualified
_groupType ->
    ("REPORT" | "PAGE") ("HEADING" | "FOOTING")
  | "RH" | "PH" | "PF" | "RF" | "DETAIL" | "DE"
  | ("CONTROL" ("HEADING" | "FOOTING") | "CH" | "CF") (("ON" | "FOR"):? (_control | "ALL")):? ("OR" "PAGE"):?
