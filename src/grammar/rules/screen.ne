@lexer kinds

screenEntry -> %integer entryName:? screenClause:* {% data.entry %}

screenClause ->
    commonClause
  | oneValue
  | text {% data.oneValue %}
  | "OCCURS" count "TIMES":? {% data.screenOccurs %}
  | "FROM" operand {% data.shows %}
  | "TO" reference {% data.fills %}
  | "USING" reference {% data.showsAndFills %}
  | _screenAttribute {% always({}) %}
_screenAttribute ->
    _screenFlag
  | screenSetting
  | _axis (("PLUS" | "MINUS" | "+" | "-"):? (numeral | reference)):?

# What the screen section, ACCEPT and DISPLAY share.

_axis -> ("LINE" | "COLUMN" | "COL" | "POSITION" | "POS") "NUMBER":? _is
screenSetting -> _settingName _is sum | "PROMPT" ("CHARACTER" _is | "IS") operand
_settingName ->
    "FOREGROUND-COLOR" | "FOREGROUND-COLOUR" | "BACKGROUND-COLOR" | "BACKGROUND-COLOUR" | "COLOR"
  | "SIZE" | "CONTROL" "KEY":? | "CURSOR"
_screenFlag ->
    "AUTO" | "AUTO-SKIP" | "AUTOTERMINATE" | "TAB" | "NO":? ("BELL" | "BEEP") | "BLINK" | "BLINKING"
  | "HIGHLIGHT" | "LOWLIGHT" | "BOLD" | "HIGH" | "LOW" | "REVERSE-VIDEO" | "REVERSE" | "REVERSED"
  | "UNDERLINE" | "UNDERLINED" | "OVERLINE" | "LEFTLINE" | "GRID" | "SECURE" | "NO-ECHO" | "NO" "ECHO"
  | "REQUIRED" | "EMPTY-CHECK" | "FULL" | "LENGTH-CHECK" | "PROMPT" | "PROTECTED" | "INITIAL"
  | "UPPER" | "LOWER" | "ZERO-FILL" | "SPACE-FILL" | "LEFT-JUSTIFY" | "RIGHT-JUSTIFY" | "TRAILING-SIGN"
  | "BACKGROUND-HIGH" | "BACKGROUND-LOW" | "BACKGROUND-STANDARD"
  | "BLANK" ("LINE" | "SCREEN")
  | "ERASE" ("EOL" | "EOS" | "SCREEN" | "TO":? "END" "OF":? ("LINE" | "SCREEN")):?

# Each phrase of ACCEPT and DISPLAY gives the operands that it reads.
terminalPhrase ->
    screenSetting
  | "AT":? _axis (sum | bracketedSum)
  | "AT" operand
  | ("BEFORE" "TIME" | ("TIMEOUT" | "TIME-OUT") "AFTER":?) operand
  | "SCROLL" ("UP" | "DOWN") ("BY":? operand ("LINE" | "LINES")):?
  | (_screenFlag | _terminalWord) {% always([]) %}
bracketedSum -> "(" arithmetic ")" operation:* {% expressions.chain %}
_terminalWord ->
    "WITH" | "NO" "ADVANCING" | "NO":? ("UPDATE" | "DEFAULT") | "CONVERT" | "CONVERSION" | "ECHO" | "OFF"
  | "MODE" _is "BLOCK"
