# COBOL2000. parse.ts feeds it the tokens of lexer.ts, and build.ts makes the tree.
@{%
import * as build from "./build.js";

const token = (type) => ({ name: type, test: (each) => each.type === type });
const [elem, group, move, to, compute, when, otherwise, endif, perform, until] =
  ["ELEM", "GROUP", "MOVE", "TO", "COMPUTE", "IF", "ELSE", "ENDIF", "PERFORM", "UNTIL"].map(token);
const [within, assume, is, coerce, by] = ["IN", "ASSUME", "IS", "COERCE", "BY"].map(token);
const [word, letters, digits, plus, less, resize, end] =
  ["name", "letters", "digits", "plus", "less", "resize", "end"].map(token);
const [open, close, colon, comma, equals] = ["(", ")", ":", ",", "="].map(token);
%}

program -> declaration:* statement:* %end
  {% ([declarations, statements]) => ({ declarations, statements }) %}

declaration ->
    name %colon %elem type {% ([name, , , type]) => build.elementary(name, type) %}
  | name %colon %group %open declaration:* %close
      {% ([name, , , , inner, close]) => build.group(name, inner, close) %}

name -> %word {% id %} | %letters {% id %}

type -> factor:+ {% ([factors]) => build.type(factors) %}
factor ->
    %letters count:? {% ([word, count]) => build.letters(word, count) %}
  | %open type %close count:?
      {% ([open, type, close, count]) => build.repetition(open, type, close, count) %}
count -> %open %digits %close {% ([, times, close]) => ({ times, close }) %}

statement ->
    %move sender %to receiver {% ([verb, from, , to]) => build.move(verb, from, to, to) %}
  | %compute receiver %equals sender {% ([verb, to, , from]) => build.move(verb, from, to, from) %}
  | %when condition statement:* (%otherwise statement:*):? %endif
      {% ([verb, condition, then, other, last]) => build.choice(verb, condition, then, other?.[1], last) %}
  | %perform statement:* %until condition
      {% ([verb, body, , condition]) => build.loop(verb, body, condition) %}

condition -> expression %less expression {% ([left, sign, right]) => build.operation(left, sign, right) %}

sender ->
    expression {% id %}
  | %resize %open %digits %comma %digits %close %open expression %close
      {% ([verb, , left, , right, , , of, close]) => build.resize(verb, left, right, of, close) %}

receiver ->
    dataName {% id %}
  | %assume receiver %is type {% ([verb, of, , type]) => build.assume(verb, of, type) %}

expression ->
    primary {% id %}
  | expression %plus primary {% ([left, sign, right]) => build.operation(left, sign, right) %}

primary ->
    %digits {% ([token]) => build.literal(token) %}
  | dataName {% id %}
  | %assume expression %is type {% ([verb, of, , type]) => build.assume(verb, of, type) %}
  | %coerce expression %by name {% ([verb, of, , name]) => build.coerce(verb, of, name) %}
  | %open expression %close {% ([open, inner, close]) => ({ ...inner, at: open.at, end: close.at }) %}

dataName -> name (%within name):* {% ([first, rest]) => build.dataName(first, rest.map(([, name]) => name)) %}
