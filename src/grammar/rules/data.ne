@lexer kinds

# A clause gives the fields of the entry that it sets.

dataEntry ->
    %integer entryName:? dataClause:* {% data.entry %}
  | _integer name "CONSTANT" global:? ("AS" | "FROM"):? constantValue {% data.constant %}
constantEntry -> _integer name global:? ("VALUE" | "VALUES") _are constantValue {% data.constant %}
constantValue ->
    arithmetic
  | ("START" "OF":? _qualified | "NEXT") _operation:* {% expressions.special %}
  | _arithmetic (("AND" | "OR") _arithmetic):+ {% expressions.special %}
_arithmetic -> arithmetic
_operation -> operation

entryName -> name | "FILLER" {% always(undefined) %}

dataClause ->
    commonClause
  | values
  | external
  | "REDEFINES" name (_of _name):* {% data.redefines %}
  | "RENAMES" qualified (_thru qualified):? {% data.renames %}
  | occurs
  | occurs commonClause:+ occursPhrase:+ {% data.interruptedOccurs %}
  | ("SYNC" | "SYNCHRONIZED" | "SYNCHRONISED") ("LEFT" | "RIGHT"):? {% always({ synchronized: true }) %}
  | "PROPERTY" ("WITH":? "NO" ("GET" | "SET")):? (_is "FINAL"):? {% always({ property: true }) %}
  | "BASED" {% always({ based: true }) %}
  | _is "TYPEDEF" "STRONG":? {% always({ typedef: true }) %}
  | "ANY" "LENGTH" {% always({ anyLength: true }) %}
  | "ANY" "NUMERIC" {% always({ anyLength: true, anyNumeric: true }) %}
  | ("USAGE" _is):? "OBJECT" "REFERENCE" objectClass:? {% data.objectReference %}
  | ("TYPE" "TO":? | "USAGE" _is) name {% data.typeName %}
  | "SAME" "AS" qualified {% data.sameAs %}
  | "DATE" "FORMAT" _is %name {% data.dateFormat %}
  | ("WHEN" "SET":? "TO":?):? "FALSE" _is valueOperand {% data.whenFalse %}
  | ("USAGE" _is):? ("POINTER" | "FUNCTION-POINTER") "TO" _name {% always({ usage: "pointer" }) %}
  | "GROUP-USAGE" _is groupUsage {% data.usage %}
  | ("USAGE" _is):? "SQL" "TYPE" _is sqlType {% data.sqlType %}
  | _inertClause {% always({}) %}
_inertClause ->
    "VOLATILE" | "ALIGNED" | "VARYING" | "CONSTANT" "RECORD"
  | "DYNAMIC" "LENGTH":? ("LIMIT" _is _count):?
  | _is "EXTERNAL-FORM"
  | _is "SPECIAL-NAMES" ("CURSOR" | ("CRT" | "EVENT") "STATUS" | "SCREEN" "CONTROL")
  | _is "IDENTIFIED" "BY":? _nameOrText
groupUsage -> "NATIONAL" {% always("national") %} | "BIT" {% always("bit") %}
sqlType -> ("XML" "AS" | "TABLE" "LIKE" %name "AS"):? %name ("(" _count _name:? ")"):? {% spelled %}

# The clauses that report and screen entries have too.
commonClause ->
    ("PIC" | "PICTURE") %picture {% data.picture %}
  | ("PIC" | "PICTURE") %picture "BYTE-LENGTH" _is %integer {% data.pictureOfBytes %}
  | ("USAGE" _is):? usage {% data.usage %}
  | ("SIGN" _is):? signPlace separate:? {% data.sign %}
  | ("JUST" | "JUSTIFIED") "RIGHT":? {% always({ justified: true }) %}
  | "BLANK" "WHEN":? ("ZERO" | "ZEROS" | "ZEROES") {% always({ blankWhenZero: true }) %}
  | global
signPlace -> "LEADING" | "TRAILING"
separate -> "SEPARATE" "CHARACTER":?

values -> ("VALUE" | "VALUES") _are valueRange ("OR":? valueRange):* {% data.valueList %}
oneValue -> "VALUE" _is valueOperand {% data.oneValue %}
valueRange -> valueOperand (_thru valueOperand):? {% data.range %}
valueOperand -> literal | repeatedName | qualified | property | specialValue | "(" arithmetic ")"

occurs -> "OCCURS" occursCount "TIMES":? occursPhrase:* {% data.occurs %}
occursCount ->
    count {% data.fixedCount %}
  | count "TO" upperBound {% data.countRange %}
  | "UNBOUNDED" {% always({}) %}
  | "DYNAMIC" capacity:? ("FROM" count):? ("TO" _count):? "INITIALIZED":? {% data.dynamicCount %}
upperBound -> count | "UNBOUNDED" {% always(undefined) %}
capacity -> "CAPACITY" "IN":? name
count -> numeral | qualified | "(" arithmetic ")"
occursPhrase ->
    "DEPENDING" "ON":? qualified {% data.dependingOn %}
  | ("ASCENDING" | "DESCENDING") "KEY":? _is qualified:+ {% data.tableKeys %}
  | "INDEXED" "BY":? name:+ {% data.indexes %}
  | "STEP" _count {% always({}) %}

_signedness -> null | "SIGNED" | "UNSIGNED"
usage ->
    ("DISPLAY" | "UTF-8") {% always("display") %}
  | ("NATIONAL" | "DISPLAY-1") {% always("national") %}
  | ("BINARY" | "COMP" | "COMPUTATIONAL" | "COMP-4" | "COMPUTATIONAL-4" | "COMP-0") {% always("binary") %}
  | ("COMP-5" | "COMPUTATIONAL-5") {% always("comp-5") %}
  | ("COMP-X" | "COMPUTATIONAL-X" | "COMP-N" | "COMPUTATIONAL-N") {% always("comp-x") %}
  | ("PACKED-DECIMAL" | "COMP-3" | "COMPUTATIONAL-3") {% always("packed") %}
  | ("COMP-6" | "COMPUTATIONAL-6" | "PACKED-DECIMAL" "WITH":? "NO" "SIGN") {% always("comp-6") %}
  | "BINARY-CHAR" _signedness {% always("binary-char") %}
  | ("BINARY-SHORT" _signedness | "SIGNED-SHORT" | "UNSIGNED-SHORT") {% always("binary-short") %}
  | ("BINARY-LONG" | "BINARY-INT") _signedness {% always("binary-long") %}
  | ("SIGNED-INT" | "UNSIGNED-INT") {% always("binary-long") %}
  | ("BINARY-DOUBLE" | "BINARY-LONG-LONG" | "BINARY-C-LONG") _signedness {% always("binary-double") %}
  | ("SIGNED-LONG" | "UNSIGNED-LONG") {% always("binary-double") %}
  | ("COMP-1" | "COMPUTATIONAL-1" | "FLOAT-SHORT" | "FLOAT" | "FLOAT-BINARY-32") {% always("float-short") %}
  | ("COMP-2" | "COMPUTATIONAL-2" | "FLOAT-LONG" | "DOUBLE" | "FLOAT-BINARY-64") {% always("float-long") %}
  | "FLOAT-DECIMAL-16" {% always("float-long") %}
  | ("FLOAT-EXTENDED" | "FLOAT-DECIMAL-34" | "FLOAT-BINARY-128") {% always("float-extended") %}
  | "INDEX" {% always("index") %}
  | ("POINTER" | "POINTER-32" | "FUNCTION-POINTER") {% always("pointer") %}
  | "HANDLE" ("OF" _name):? {% always("pointer") %}
  | ("PROCEDURE-POINTER" | "PROGRAM-POINTER") {% always("procedure-pointer") %}
  | "BIT" {% always("bit") %}
objectClass -> factoryOf:? %name only:? {% data.objectClass %}
factoryOf -> "FACTORY" "OF":?
only -> "ONLY"
