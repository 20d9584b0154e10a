# The text of a *TS2K line. index.ts feeds it the tokens of lexer.ts, without their spaces.
@{%
const tokenOf = (type) => ({ name: type, test: (token) => token.type === type });
const mark = (text) => ({ name: text, test: (token) => token.text === text });
const [assume, coerce, by, opaque, is, to, of, separate] =
  ["assume", "coerce", "by", "opaque", "is", "to", "of", "separate"].map(tokenOf);
const [library, variable, windowed, encoding, letters, count, word, number, text] =
  ["library", "variable", "windowed", "encoding", "letters", "count", "word", "number", "text"]
    .map(tokenOf);
const [arrow, angle, open, close] = ["->", ">", "(", ")"].map(mark);

const inBrackets = (token) => token.text.slice(token.text.indexOf("(") + 1, -1);
const repeat = (parts, times) => ({ kind: "repeat", parts, count: Number(inBrackets(times)) });
const listOf = (last) => {
  const parts = [];
  for (let link = last; link; link = link.before) parts.push(link.part);
  return parts.reverse();
};
const unquote = ({ text }) => text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
%}

# Each gives a function. A rule's action runs after every token, and only the last result is wanted.
annotation ->
    type                {% ([type]) => () => ({ kind: "type", type: listOf(type) }) %}
  | type %arrow type
      {% ([type, , to]) => () => ({ kind: "type", type: listOf(type), expanded: listOf(to) }) %}
  | %opaque             {% () => () => ({ kind: "opaque" }) %}
  | %assume %separate   {% () => () => ({ kind: "separate" }) %}
  | %assume subject %is type
      {% ([, subject, , type]) => () => ({ kind: "assume", subject, type: listOf(type) }) %}
  | %coerce subject %to type %by %word
      {% ([, subject, , type, , name]) => () =>
        ({ kind: "coerce", subject, type: listOf(type), coercion: name.text }) %}

subject ->
    %word qualifier:*   {% ([name, qualifiers]) => ({ kind: "item", name: name.text, qualifiers }) %}
  | %number             {% ([token]) => ({ kind: "literal", value: token.text }) %}
  | %text               {% ([token]) => ({ kind: "literal", value: unquote(token) }) %}

qualifier -> %of %word  {% ([, name]) => name.text %}

# Linked from the last part, since a list that is copied for each would take quadratic time.
type ->
    part       {% ([part]) => ({ part }) %}
  | type part  {% ([before, part]) => ({ before, part }) %}

part ->
    atom                      {% id %}
  | atom %count               {% ([atom, times]) => repeat([atom], times) %}
  | %open type %close %count  {% ([, parts, , times]) => repeat(listOf(parts), times) %}

atom ->
    %letters    {% ([token]) => ({ kind: "letters", text: token.text }) %}
  | %library    {% ([token]) => ({ kind: "library", library: inBrackets(token) }) %}
  | %windowed   {% ([{ text }]) =>
      text === "WW" ? { kind: "windowed" } : { kind: "windowed", window: Number(text.slice(3)) } %}
  | %variable   {% ([token]) =>
      ({ kind: "variable", name: token.text.slice(1), size: Number(inBrackets(token)) }) %}
  | %encoding type %angle
      {% ([token, digits]) => ({ kind: "encoded", encoding: token.text[0], digits: listOf(digits) }) %}
