@lexer kinds

# Periods are taken out of these pieces before they are parsed, so a missing one does no harm.

unitHeader ->
    unitWord unitName ("AS" %text):? unitPhrase:* {% declare.unitHeader %}
  | _methodId accessorName _unitAttribute:* {% declare.accessorHeader %}
_methodId -> "METHOD-ID"
accessorName -> ("GET" | "SET") "PROPERTY" name
unitWord -> "PROGRAM-ID" | "FUNCTION-ID" | "CLASS-ID" | "INTERFACE-ID" | "METHOD-ID"
unitName -> (%name | %text | %integer)
unitPhrase -> _unitAttribute | ("INHERITS" "FROM":? | "IMPLEMENTS") name:+
_unitAttribute ->
    "IS" | "COMMON" | "INITIAL" | "RECURSIVE" | "PROGRAM" | "PROTOTYPE" | "EXTERNAL" | "RESIDENT"
  | "FINAL" | "OVERRIDE" | "ABSTRACT" | "STATIC" | "PUBLIC" | "PRIVATE" | "PROTECTED"
  | "DATA" | "USING" %name:+

unitEnd ->
    "END" ("PROGRAM" | "FUNCTION" | "CLASS" | "INTERFACE" | "METHOD") (unitName | accessorName):?
  | "END" ("FACTORY" | "OBJECT")

optionsParagraph ->
    "OPTIONS" option:* {% declare.options %}
  | ("FACTORY" | "OBJECT") ("IMPLEMENTS" name:+):? {% declare.interfaces %}
option -> "DEFAULT" "ROUNDED" "MODE":? _is %name {% declare.rounding %} | _option {% always([]) %}
_option ->
    ("ARITHMETIC" | "ENTRY-CONVENTION") _is %name
  | "INTERMEDIATE" "ROUNDING" _is %name
  | ("FLOAT-BINARY" | "FLOAT-DECIMAL") "DEFAULT":? _is %name
