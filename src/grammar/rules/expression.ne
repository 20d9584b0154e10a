@lexer kinds

name -> %name {% nameOf %}
nameOrText -> (%name | %text) {% nameOf %}
_of -> "OF" | "IN"
_thru -> "THRU" | "THROUGH"
_is -> null | "IS"
_are -> null | "IS" | "ARE"
_name -> %name
_integer -> %integer
_text -> %text
_count -> %integer | %name
_nameOrText -> %name | %text
_qualified -> qualified

# References

qualified -> %name qualifier:* {% expressions.qualified %}
qualifier -> _of %name
reference ->
    qualified
  | qualified "(" arguments ")" modifier:? {% expressions.subscripted %}
  | qualified modifier {% expressions.modified %}
modifier -> "(" arithmetic ":" arithmetic:? ")" {% expressions.modifier %}

# Without a comma before it, a bracket or a sign belongs to the argument on its left.
arguments -> firstArgument laterArgument:* {% expressions.list %}
firstArgument -> term operation:* {% expressions.chain %} | argumentWord
laterArgument -> "," firstArgument | sum | argumentWord
argumentWord ->
    ("ALL" | "LEADING" | "TRAILING" | "OMITTED") {% expressions.special %}
  | ("ANYCASE" | "SYSTEM-OFFSET") {% expressions.special %}

# Literals

literal -> simpleLiteral | repeated | concatenation
repeated -> "ALL" simpleLiteral {% expressions.all %}
simpleLiteral -> numeral | text | figurative
numeral -> (%integer | %number | %signed) {% expressions.numeral %}
text -> %text {% expressions.text %}
figurative -> (
    "ZERO" | "ZEROS" | "ZEROES" | "SPACE" | "SPACES" | "HIGH-VALUE" | "HIGH-VALUES"
  | "LOW-VALUE" | "LOW-VALUES" | "QUOTE" | "QUOTES" | "NULL" | "NULLS"
  ) {% expressions.figurative %}
concatenation -> joinable ("&" joinable):+ {% expressions.concatenation %}
joinable -> text | figurative | qualified

# Operands

operand -> plainOperand | repeated | repeatedName
# A constant or a symbolic character.
repeatedName -> "ALL" qualified
# For the places where ALL means something else, such as every subscript.
plainOperand -> reference | simpleLiteral | concatenation | function | property | specialValue
function ->
    functionName functionArguments:? modifier:? {% expressions.call %}
  | qualified "::" text functionArguments:? {% expressions.invocation %}
functionName -> "FUNCTION" %name | %intrinsic
functionArguments -> "(" arguments ")" | "(" ")" {% always([]) %}
property ->
    ("LENGTH" "OF":? | "BYTE-LENGTH" "OF") (reference | text) {% expressions.lengthOf %}
  | "ADDRESS" "OF" reference {% expressions.addressOf %}
specialValue ->
    ("DFHRESP" | "DFHVALUE") "(" %name ")" {% expressions.cicsValue %}
  | ("SELF" | "SUPER") {% expressions.special %}
  | "ADDRESS" "OF" ("PROGRAM" | "ENTRY" | "FUNCTION") _nameOrText {% expressions.special %}

# Arithmetic. A chain is flat here; its builder applies precedence.

arithmetic -> term looseOperation:* {% expressions.chain %} | repeated | repeatedName
sum -> plainOperand operation:* {% expressions.chain %}
term ->
    plainOperand
  | "(" arithmetic ")"
  | "+" term
  | "-" term {% expressions.negation %}
  | "B-NOT" term {% expressions.complement %}
operation -> operator term {% expressions.operation %}
# `A -1` is a subtraction wherever it cannot be two operands.
looseOperation -> operation | %signed {% expressions.signedOperation %}
operator -> "+" | "-" | "*" | "/" | "**" | "^" | bitOperator
bitOperator -> "B-AND" | "B-OR" | "B-XOR" | "B-SHIFT-L" | "B-SHIFT-R" | "B-SHIFT-LC" | "B-SHIFT-RC"
