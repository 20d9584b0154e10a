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
  | ("USAGE" _is):? typedPointer
  | "GROUP-USAGE" _is groupUsage
  | ("USAGE" _is):? "SQL" "TYPE" _is sqlType {% data.sqlType %}
  | _inertClause {% always({}) %}
_inertClause ->
    "VOLATILE" | "ALIGNED" | "VARYING" | "CONSTANT" "RECORD"
  | "DYNAMIC" "LENGTH":? ("LIMIT" _is _count):?
  | _is "EXTERNAL-FORM"
  | _is "SPECIAL-NAMES" ("CURSOR" | ("CRT" | "EVENT") "STATUS" | "SCREEN" "CONTROL")
  | _is "IDENTIFIED" "BY":? _nameOrText
typedPointer -> ("POINTER" | "FUNCTION-POINTER") "TO" _name {% data.usage("pointer") %}
groupUsage -> "NATIONAL" {% data.usage("national") %} | "BIT" {% data.usage("bit") %}
sqlType -> ("XML" "AS" | "TABLE" "LIKE" %name "AS"):? %name ("(" _count _name:? ")"):? {% spelled %}

# The clauses that report and screen entries have too.
commonClause ->
    ("PIC" | "PICTURE") %picture {% data.picture %}
  | ("PIC" | "PICTURE") %picture "BYTE-LENGTH" _is %integer {% data.pictureOfBytes %}
  | ("USAGE" _is):? usage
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
  | order "KEY":? _is qualified:+ {% data.tableKeys %}
  | "INDEXED" "BY":? name:+ {% data.indexes %}
  | "STEP" _count {% always({}) %}

_signedness -> null | "SIGNED" | "UNSIGNED"
usage ->
    ("DISPLAY" | "UTF-8") {% data.usage("display") %}
  | ("NATIONAL" | "DISPLAY-1") {% data.usage("national") %}
  | ("BINARY" | "COMP" | "COMPUTATIONAL" | "COMP-4" | "COMPUTATIONAL-4" | "COMP-0") {% data.usage("binary") %}
  | ("COMP-5" | "COMPUTATIONAL-5") {% data.usage("comp-5") %}
  | ("COMP-X" | "COMPUTATIONAL-X" | "COMP-N" | "COMPUTATIONAL-N") {% data.usage("comp-x") %}
  | ("PACKED-DECIMAL" | "COMP-3" | "COMPUTATIONAL-3") {% data.usage("packed") %}
  | ("COMP-6" | "COMPUTATIONAL-6" | "PACKED-DECIMAL" "WITH":? "NO" "SIGN") {% data.usage("comp-6") %}
  | "BINARY-CHAR" _signedness {% data.usage("binary-char") %}
  | ("BINARY-SHORT" _signedness | "SIGNED-SHORT" | "UNSIGNED-SHORT") {% data.usage("binary-short") %}
  | ("BINARY-LONG" | "BINARY-INT") _signedness {% data.usage("binary-long") %}
  | ("SIGNED-INT" | "UNSIGNED-INT") {% data.usage("binary-long") %}
  | ("BINARY-DOUBLE" | "BINARY-LONG-LONG" | "BINARY-C-LONG") _signedness {% data.usage("binary-double") %}
  | ("SIGNED-LONG" | "UNSIGNED-LONG") {% data.usage("binary-double") %}
  | ("COMP-1" | "COMPUTATIONAL-1" | "FLOAT-SHORT" | "FLOAT" | "FLOAT-BINARY-32") {% data.usage("float-short") %}
  | ("COMP-2" | "COMPUTATIONAL-2" | "FLOAT-LONG" | "DOUBLE" | "FLOAT-BINARY-64") {% data.usage("float-long") %}
  | "FLOAT-DECIMAL-16" {% data.usage("float-long") %}
  | ("FLOAT-EXTENDED" | "FLOAT-DECIMAL-34" | "FLOAT-BINARY-128") {% data.usage("float-extended") %}
  | "INDEX" {% data.usage("index") %}
  | ("POINTER" | "POINTER-32" | "FUNCTION-POINTER") {% data.usage("pointer") %}
  | "HANDLE" ("OF" _name):? {% data.usage("pointer") %}
  | ("PROCEDURE-POINTER" | "PROGRAM-POINTER") {% data.usage("procedure-pointer") %}
  | "BIT" {% data.usage("bit") %}
objectClass -> factoryOf:? %name only:? {% data.objectClass %}
factoryOf -> "FACTORY" "OF":?
only -> "ONLY"
