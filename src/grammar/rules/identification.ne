@lexer kinds

# Periods are taken out of these pieces before they are parsed, so a missing one does no harm.

unitHeader -> unitWord unitName ("AS" _text):? unitPhrase:* {% declare.unitHeader %}
unitWord -> "PROGRAM-ID" | "FUNCTION-ID" | "CLASS-ID" | "INTERFACE-ID" | "METHOD-ID"
unitName -> (%name | %text | %integer) | ("GET" | "SET") "PROPERTY" %name
unitPhrase -> "COMMON" | _unitAttribute
_unitAttribute ->
    "IS" | "INITIAL" | "RECURSIVE" | "PROGRAM" | "PROTOTYPE" | "EXTERNAL" | "RESIDENT"
  | "FINAL" | "OVERRIDE" | "ABSTRACT" | "STATIC" | "PUBLIC" | "PRIVATE" | "PROTECTED"
  | "DATA" | ("INHERITS" "FROM":? | "USING" | "IMPLEMENTS") %name:+

unitEnd ->
    "END" ("PROGRAM" | "FUNCTION" | "CLASS" | "INTERFACE" | "METHOD") unitName:?
  | "END" ("FACTORY" | "OBJECT")

optionsParagraph -> "OPTIONS" _option:* | ("FACTORY" | "OBJECT") ("IMPLEMENTS" %name:+):?
_option ->
    ("ARITHMETIC" | "ENTRY-CONVENTION") _is %name
  | "DEFAULT" "ROUNDED" "MODE":? _is %name
  | "INTERMEDIATE" "ROUNDING" _is %name
  | ("FLOAT-BINARY" | "FLOAT-DECIMAL") "DEFAULT":? _is %name
