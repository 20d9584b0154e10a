@lexer kinds

dataStatement -> move | arithmeticStatement | initialize | set | stringStatement | storage | markup

corresponding -> "CORRESPONDING" | "CORR"
_corresponding -> corresponding
move -> "MOVE" corresponding:? operand "TO" reference:+ {% statements.move %}

# Arithmetic

target -> reference rounded:? {% compute.target %}
rounded -> "ROUNDED" | "ROUNDED" "MODE" _is %name
giving -> "GIVING" target:+
remainder -> "REMAINDER" reference
arithmeticStatement ->
    "ADD" operand:+ "TO" target:+ {% compute.addTo %}
  | "ADD" operand:+ ("TO" operand:+):? giving {% compute.addGiving %}
  | "ADD" _corresponding reference "TO" target {% compute.corresponding("+") %}
  | "SUBTRACT" operand:+ "FROM" target:+ {% compute.subtractFrom %}
  | "SUBTRACT" operand:+ "FROM" operand giving {% compute.subtractGiving %}
  | "SUBTRACT" _corresponding reference "FROM" target {% compute.corresponding("-") %}
  | "MULTIPLY" operand "BY" target:+ {% compute.multiplyBy %}
  | "MULTIPLY" operand "BY" operand giving {% compute.multiplyGiving %}
  | "DIVIDE" operand "INTO" target:+ {% compute.divideInto %}
  | "DIVIDE" operand "INTO" operand giving remainder:? {% compute.divideIntoGiving %}
  | "DIVIDE" operand "BY" operand giving remainder:? {% compute.divideByGiving %}
  | "COMPUTE" target:+ ("=" | "EQUAL" | "EQUALS") arithmetic {% compute.compute %}

# INITIALIZE and SET

initialize ->
  ("INITIALIZE" | "INITIALISE") reference:+ initialPhrases ("THEN":? "REPLACING" initialValue:+):?
  toDefault:? {% statements.initialize %}
initialPhrases -> withFiller:? toValue:?
withFiller -> "WITH":? "FILLER" {% phrases.reading("FILLER") %}
toValue -> ("ALL" | category:+) "TO":? "VALUE" {% phrases.reading("VALUE") %}
toDefault -> "THEN":? "TO":? "DEFAULT" {% phrases.reading("DEFAULT") %}
initialValue -> category:+ "DATA":? "BY" operand {% statements.initialValue %}
category ->
    "ALPHABETIC" | "ALPHANUMERIC" | "ALPHANUMERIC-EDITED" | "NUMERIC" | "NUMERIC-EDITED"
  | "NATIONAL" | "NATIONAL-EDITED" | "DBCS" | "EGCS" | "BOOLEAN" | "DATA-POINTER"
  | "PROGRAM-POINTER" | "FUNCTION-POINTER" | "OBJECT-REFERENCE"

set ->
    "SET" setTarget:+ setAction setValue {% statements.setValue %}
  | "SET" setTarget:+ setAction entryWord operand {% statements.setEntry %}
  | "SET" setTarget:+ "TO" setState laterSwitches:* {% statements.setState %}
  | "SET" "ENVIRONMENT" operand "TO" operand {% statements.reading %}
  | "SET" reference "ATTRIBUTE" (_screenFlag ("ON" | "OFF")):+ {% statements.reading %}
  | "SET" "LAST" "EXCEPTION" "TO" "OFF" {% statements.reading %}
setTarget -> reference | property
setAction -> "TO" | ("UP" | "DOWN") "BY"
setState -> "TRUE" | "FALSE" | "ON" | "OFF"
laterSwitches -> reference:+ "TO" setState {% phrases.laterSwitches %}
entryWord -> "ENTRY"
setValue ->
    arithmetic
  | reference "AS" ("FACTORY" "OF":?):? _name "ONLY":?
  | "SIZE" "OF" reference {% expressions.lengthOf %}

# Strings

stringStatement ->
    "STRING" stringGroup:* operand:* "INTO" reference pointer:? {% strings.string %}
  | "UNSTRING" operand delimiters:? "INTO" unstringTarget:+ pointer:? tallying:? {% strings.unstring %}
  | "INSPECT" "BACKWARD":? operand inspection {% strings.inspect %}
  | "EXAMINE" reference examination {% strings.inspect %}
  | "TRANSFORM" reference "CHARACTERS":? "FROM" conversion {% strings.inspect %}
stringGroup -> operand:+ "DELIMITED" "BY":? stringDelimiter {% strings.group %}
stringDelimiter -> operand | "SIZE" {% always(undefined) %}
pointer -> "WITH":? "POINTER" _is reference
tallying -> "TALLYING" "IN":? reference
delimiters -> "DELIMITED" "BY":? delimiter ("OR" delimiter):* {% expressions.list %}
delimiter -> all:? plainOperand {% strings.delimiter %}
unstringTarget ->
  reference ("DELIMITER" "IN":? reference):? ("COUNT" "IN":? reference):? {% strings.unstringTarget %}

inspection ->
    "TALLYING" tally:+ ("REPLACING" replacing:+):?
  | "REPLACING" replacing:+
  | "CONVERTING" conversion bound:*
tally -> counter "FOR" counted:+
counter -> reference {% strings.counter %}
counted -> "ALL":? "CHARACTERS" bound:* | ("ALL" | "LEADING" | "TRAILING") (pattern bound:*):+
pattern -> plainOperand {% strings.pattern %}
bound -> ("BEFORE" | "AFTER") "INITIAL":? operand {% strings.pattern %}
replacing -> everyCharacter bound:* | ("ALL" | "LEADING" | "FIRST" | "TRAILING") (replacement bound:*):+
everyCharacter -> "CHARACTERS" "BY" operand {% strings.everyCharacter %}
replacement -> plainOperand "BY" operand {% strings.replacement %}
conversion -> operand "TO" operand {% strings.replacement %}
examination ->
    "TALLYING" _examined (pattern | examinedAndReplaced)
  | "REPLACING" (_examined | "FIRST") replacement
examinedAndReplaced -> plainOperand "REPLACING" "BY" operand {% strings.replacement %}
_examined -> "UNTIL" "FIRST" | "ALL" | "LEADING"

# Storage

storage ->
    "ALLOCATE" (reference | arithmetic "CHARACTERS") allocation {% statements.reading %}
  | ("FREE" | "VALIDATE") operand:+ {% statements.reading %}
allocation -> ("INITIALIZED" ("TO" operand):?):? ("LOC" _integer):? ("RETURNING" reference):?

# XML and JSON

markup ->
    ("XML" | "JSON") "GENERATE" reference "FROM" reference markupPhrase:* {% statements.generate %}
  | "JSON" "PARSE" reference "INTO" reference markupPhrase:* {% statements.parseInto %}
  | "XML" "PARSE" reference markupPhrase:* "PROCESSING" "PROCEDURE" _is procedureRange
    {% statements.parseBy %}
markupPhrase ->
    "COUNT" "IN":? reference {% phrases.writing("COUNT") %}
  | "WITH":? "ENCODING" (operand | "FROM" "CODEPAGE") {% phrases.reading("ENCODING") %}
  | "WITH":? markupOption
  | ("NAMESPACE" | "NAMESPACE-PREFIX") _is operand {% phrases.reading("NAMESPACE") %}
  | "NAME" "OF":? (reference _is (%text | "OMITTED")):+ {% phrases.reading("NAME") %}
  | "TYPE" "OF":? (reference _is _markupType):+ {% phrases.reading("TYPE") %}
  | "SUPPRESS" suppressed:+ {% phrases.reading("SUPPRESS") %}
  | "RETURNING" "NATIONAL" {% phrases.word %}
  | "VALIDATING" "WITH":? "FILE":? reference {% phrases.reading("VALIDATING") %}
  | ("CONVERTING" | "ALSO") reference ("TO" | "FROM") "JSON":? ("BOOLEAN" | "BOOL" | "NULL") jsonValues
    {% phrases.reading("CONVERTING") %}
  | ("IGNORING" | "ALSO") "JSON":? "NULL" "FOR" ("ALL" | reference) {% phrases.reading("IGNORING") %}
  | ("INDICATING" | "ALSO") reference _is "JSON":? "NULL" "USING" (qualified ("AND" qualified):? | indicator)
    {% phrases.reading("INDICATING") %}
markupOption -> ("XML-DECLARATION" | "ATTRIBUTES" | "DETAIL") {% phrases.word %}
indicator -> literal ("AND" literal):? "IN" reference
jsonValues -> "USING":? operand ("AND" operand):?
_markupType -> "ATTRIBUTE" | "ELEMENT" | "CONTENT"
suppressed ->
    reference
  | "EVERY" (("NUMERIC" | "NONNUMERIC") _markupType:? | _markupType)
  | "WHEN" figurative ("OR":? figurative):*
