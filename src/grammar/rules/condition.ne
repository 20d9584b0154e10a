@lexer kinds

# These rules give conditions as written. `condition` fills in what abbreviations leave out.
condition -> rawCondition {% conditions.complete %}

rawCondition -> conjunct | anyOf
anyOf -> conjunct ("OR" conjunct):+ {% conditions.anyOf %}
conjunct -> simpleCondition | allOf
allOf -> simpleCondition ("AND" simpleCondition):+ {% conditions.allOf %}
simpleCondition -> test | lone

# Brackets around a lone operand are arithmetic, so a bracketed condition must be more than that.
lone -> arithmetic {% conditions.lone %}
bracketed -> "(" (test | allOf | anyOf) ")"

test -> fullTest | negation | shortTest
fullTest ->
    arithmetic relation arithmetic {% conditions.comparison %}
  | arithmetic relation "(" (allOf | anyOf | negatedObject) ")" {% conditions.distributed %}
  | reference "(" (shortTest | allOf | anyOf) ")" {% conditions.factored %}
  | arithmetic _is not:? className {% conditions.classTest %}
  | arithmetic _is not:? instance _name {% conditions.classTest %}
  | bracketed
instance -> "INSTANCE" "OF"
negatedObject -> "NOT" lone {% conditions.not %}
shortTest ->
    relation arithmetic {% conditions.shortComparison %}
  | relation "(" (allOf | anyOf) ")" {% conditions.shortDistributed %}
  | _is not:? standardClass {% conditions.shortClassTest %}
  | "IS" not:? zero {% conditions.shortClassTest %}

# NOT before a relation is part of that relation.
negation -> "NOT" (fullTest | lone | negation | doubleNegative) {% conditions.not %}
doubleNegative -> _is negatedComparator arithmetic {% conditions.shortComparison %}

not -> "NOT"
relation -> _is (comparator | negatedComparator)
negatedComparator -> "NOT" comparator {% conditions.opposite %}
comparator ->
    _equal {% always("=") %}
  | _greater {% always(">") %}
  | _less {% always("<") %}
  | (">=" | _greater "OR" _equal) {% always(">=") %}
  | ("<=" | _less "OR" _equal) {% always("<=") %}
  | ("<>" | "UNEQUAL" "TO":?) {% always("<>") %}
_equal -> ("=" | "EQUAL" | "EQUALS") "TO":?
_greater -> (">" | "GREATER") "THAN":? | "EXCEEDS"
_less -> ("<" | "LESS") "THAN":?

className -> standardClass | %name | zero | "OMITTED"
zero -> "ZERO" | "ZEROS" | "ZEROES"
standardClass ->
  "NUMERIC" | "ALPHABETIC" | "ALPHABETIC-LOWER" | "ALPHABETIC-UPPER" | "POSITIVE" | "NEGATIVE"

# EVALUATE

subject -> truth | rawCondition {% selectors.subject %}
truth -> "TRUE" {% selectors.truth(true) %} | "FALSE" {% selectors.truth(false) %}
when -> "WHEN" "OTHER" {% always([]) %} | "WHEN" object ("ALSO" object):* {% expressions.list %}
object ->
    "ANY" {% always({ kind: "any" }) %}
  | truth
  | not:? arithmetic _thru arithmetic {% selectors.range %}
  | rawCondition {% selectors.written %}
