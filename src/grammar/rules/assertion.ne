@lexer kinds

# What assertions add to conditions. Only the words of a `*@` line can have these two kinds.
claim -> condition | implication
implication -> condition %implies claim {% assertions.implication %}
fullTest -> innerClaim {% assertions.asTest %}
innerClaim -> "(" implication ")" | quantified
quantified -> %quantifier %name:+ "(" claim ")" {% assertions.quantified %}
