@lexer kinds

callStatement ->
    ("CALL" | "CHAIN") _convention:? operand linkage:? callArguments:? callResult:? {% statements.call %}
  | "INVOKE" operand _objectView:? operand callArguments:? callResult:? {% statements.invoke %}
  | "CANCEL" operand:+ {% statements.reading %}
  | "ENTRY" _convention:? nameOrText ("USING" parameters):? {% statements.entry %}
_convention -> %name
_objectView -> "AS" ("FACTORY" "OF":?):? %name "ONLY":?
linkage ->
    "AS" (%name | "NESTED")
  | ("WITH" _name "LINKAGE" | "IN" "THREAD") {% always(undefined) %}

passing -> "BY":? passingWord
passingWord -> "REFERENCE" | "CONTENT" | "VALUE"
callArguments -> "USING" (passing | argument | argumentSize):+ {% statements.callArguments %}
argument -> sum | repeated | "OMITTED" {% expressions.special %}
argumentSize -> "UNSIGNED":? "SIZE" _is (_count | "AUTO" | "DEFAULT") {% always(undefined) %}
callResult ->
    ("RETURNING" | "GIVING") "INTO":? operand
  | ("RETURNING" | "GIVING") ("OMITTED" | "NOTHING") {% always(undefined) %}

procedureHeader ->
  "PROCEDURE" "DIVISION" _convention:? (parameterWord parameters):? result:?
  ("RAISING" _name:+):? {% declare.procedureHeader %}
parameterWord -> "USING" | "CHAINING"
result -> "RETURNING" qualified | "RETURNING" "OMITTED" {% always(undefined) %}
parameters -> (passing | optional | qualified | argumentSize):+ {% statements.parameters %}
optional -> "OPTIONAL"

# EXEC CICS and EXEC DLI, from after the language's name. Option names come as plain names.

execOptions -> execOption:+
execOption -> %name ("(" execArguments ")"):? {% expressions.execOption %}
execArguments -> arguments (_execOperator arguments):* {% expressions.gathered %}
_execOperator -> comparator | "AND" | "OR"
