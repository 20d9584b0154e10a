@lexer kinds

# Periods are taken out of these pieces before they are parsed. Each gives a list of declarations.

environmentEntry -> environmentParagraph {% flatten %}
environmentParagraph ->
    ("SOURCE-COMPUTER" | "OBJECT-COMPUTER") _computerName:* computerClause:*
  | "SPECIAL-NAMES" specialName:*
  | "REPOSITORY" repositoryEntry:*
  | "CLASS-CONTROL" classControl:*
  | "FILE-CONTROL" {% always([]) %}
  | "SELECT" presence nameOrText selectClause:* {% declare.select %}
  | "I-O-CONTROL" inputOutputControl:*

presence -> ("NOT" "OPTIONAL"):? {% always(false) %} | "OPTIONAL" {% always(true) %}

_computerName -> %name | %integer | %number | %text | "-" | "/"
computerClause ->
    "PROGRAM":? _collatingSequence {% always({ kind: "collating-sequence" }) %}
  | _computerClause {% always([]) %}
_computerClause ->
    "WITH":? "DEBUGGING" "MODE"
  | "MEMORY" "SIZE":? _is %integer ("WORDS" | "CHARACTERS" | "MODULES"):?
  | "SEGMENT-LIMIT" _is %integer
  | "CHARACTER":? "CLASSIFICATION" _is %name
_collatingSequence -> "COLLATING":? "SEQUENCE" (_is %name | (_forCategory _is %name):+)
_forCategory -> "FOR":? ("ALPHANUMERIC" | "NATIONAL")

# SPECIAL-NAMES

declared -> %name {% declare.otherName %}
specialName ->
    _device _is declared switchStatus:*
  | _device switchStatus:+
  | _text "IS" declared
  | declared _is _alphabetKind
  | declared "IS" _alphabetStart _characterRange:*
  | "ALPHABET" declared _forCategory:? _is (_alphabetKind | _name | _characterRange:+)
  | "CLASS" declared _forCategory:? _is _characterRange:+ ("IN" _name):?
  | "SYMBOLIC" _forCategory:? ("CHARACTERS" | "CHARACTER"):? symbolicCharacters:+ ("IN" _name):?
  | "SYMBOLIC" "CONSTANT" declared _is _character (declared (_character | "IS" _integer)):*
  | "CURRENCY" "SIGN":? _is text ("WITH":? "PICTURE" "SYMBOL" text):? {% declare.currency %}
  | "DECIMAL-POINT" _is "COMMA" {% always({ kind: "decimal-comma" }) %}
  | "CALL-CONVENTION" _integer _is declared
  | ("XML-SCHEMA" | "LOCALE") declared _is _nameOrText
  | ("CURSOR" | "CRT" "STATUS" | "SCREEN" "CONTROL" | "EVENT" "STATUS") _is qualified
    {% declare.terminalItem %}
  | "NUMERIC" "SIGN" _is ("LEADING" | "TRAILING") ("SEPARATE" "CHARACTER":?):? {% always([]) %}
_device -> %name | "SWITCH" (%integer | %text)
switchStatus -> ("ON" | "OFF") "STATUS":? _is declared
symbolicCharacters -> declared:+ _are _integer:+
_alphabetKind -> "STANDARD-1" | "STANDARD-2" | "NATIVE" | "EBCDIC" | "ASCII"
_characterRange -> _character _rangeEnd:?
_rangeEnd -> _thru _character | ("ALSO" _character):+
# An alphabet of COBOL 74 has no keyword, and a lone number would make it a symbolic character.
_alphabetStart -> (%text | figurative) _rangeEnd:? | %integer _rangeEnd
_character -> %text | %integer | figurative

# REPOSITORY

repositoryEntry ->
    "FUNCTION" "ALL" "INTRINSIC" {% always({ kind: "all-intrinsics" }) %}
  | "FUNCTION" declaredFunction:+ "INTRINSIC"
  | "FUNCTION" declaredFunction _externalName:?
  | specifierWord %name externalName:? _expands:? {% declare.specifier %}
specifierWord -> "CLASS" | "INTERFACE" | "PROGRAM" | "PROPERTY"
declaredFunction -> %name {% declare.functionName %}
externalName -> ("AS" | "IS"):? %text
_externalName -> externalName
_expands -> "EXPANDS" %name "USING" %name:+
classControl -> declared _is "CLASS" _text

# FILE-CONTROL

selectClause ->
    "ALTERNATE" "RECORD":? "KEY":? _is recordKey _duplicates:? _keySuppression:? {% declare.keys %}
  | "RECORD" "KEY":? _is recordKey _duplicates:? {% declare.keys %}
  | "ASSIGN" assignWord:? assignKind:? assignment {% assign.clause %}
  | (("ORGANIZATION" | "ORGANISATION") _is):? organization
  | ("FILE" | "SORT"):? "STATUS" _is qualified qualified:? {% declare.status %}
  | ("RELATIVE" | "ACTUAL" | "NOMINAL" | "SYMBOLIC") "KEY":? _is qualified {% declare.relativeKey %}
  | _selectClause {% always([]) %}
recordKey ->
    qualified {% expressions.alone %}
  | qualified ("=" | "SOURCE" _is) qualified:+ {% declare.splitKey %}
_duplicates -> "WITH":? "NO":? "DUPLICATES"
_keySuppression -> "SUPPRESS" "WHEN" literal
_selectClause ->
    "RESERVE" (_count | "NO") ("ALTERNATE":? ("AREA" | "AREAS") | "ALTERNATE"):?
  | "ACCESS" "MODE":? _is ("SEQUENTIAL" | "RANDOM" | "DYNAMIC")
  | "PADDING" "CHARACTER":? _is (qualified | literal)
  | "RECORD" "DELIMITER" _is %name
  | "PASSWORD" _is qualified
  | "LOCK" "MODE":? _is ("MANUAL" | "AUTOMATIC" | "EXCLUSIVE") _lockScope:?
  | _sharing
  | "COLLATING":? "SEQUENCE" "OF" %name:+ "IS" %name
  | _collatingSequence
  | ("FILE-LIMIT" | "FILE-LIMITS") _are (operand _thru operand):+
  | "PROCESSING" "MODE":? _is "SEQUENTIAL"
  | "TRACK-AREA" _is _count "CHARACTERS":?
  | "TRACK-LIMIT" _is %integer ("TRACK" | "TRACKS"):?
  | "FOR" "MULTIPLE" ("REEL" | "UNIT")
assignWord -> "TO" | "USING" | "VARYING"
assignKind -> "EXTERNAL" | "DYNAMIC"
assignment -> assignee:+ | medium from:? assignee:* | assignee using qualified
medium -> "DISPLAY" | "INPUT" | "OUTPUT" | "DISK" | "LINE" "ADVANCING" "FILE":?
from -> "FROM"
using -> "USING"
assignee -> qualified | text | %integer
organization -> _organization {% spelled %}
_organization -> ("LINE" | "RECORD":? "BINARY":?) "SEQUENTIAL" | "INDEXED" | "RELATIVE" | "TRANSACTION"
_lockScope ->
    "WITH":? "LOCK" "ON" "MULTIPLE":? ("RECORD" | "RECORDS") ("WITH" "ROLLBACK"):?
  | "WITH":? ("ROLLBACK" | "MASS-UPDATE")
_sharing -> "SHARING" "WITH":? (("ALL" | "NO") "OTHER":? | "READ" "ONLY")

# I-O-CONTROL

inputOutputControl ->
    "SAME" "RECORD" "AREA":? "FOR":? name:+ {% declare.sameRecordArea %}
  | _inputOutputControl {% always([]) %}
_inputOutputControl ->
    "SAME" ("SORT" | "SORT-MERGE"):? "AREA":? "FOR":? %name:+
  | "RERUN" ("ON" _nameOrText):? ("EVERY":? _rerunPoint):?
  | "MULTIPLE" "FILE" "TAPE":? "CONTAINS":? (%name ("POSITION" %integer):?):+
  | "APPLY" _count:+ (("ON" | "TO" | "FOR") %name:+):*
_rerunPoint ->
    (%integer "RECORDS" | ("END" "OF":?):? ("REEL" | "UNIT")) "OF":? %name
  | %integer "CLOCK-UNITS"
  | %name
