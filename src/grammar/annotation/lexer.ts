import moo from "moo";

const space = /[ \t]+/;
const unknown = /[^ \t\n]/;
const word = /[A-Z0-9_$#@\u0080-\uffff][-A-Z0-9_$#@:\u0080-\uffff]*/;

/** Types are read letter by letter and names word by word, so each has a state of its own. */
export const lexer: moo.Lexer = moo.states({
  type: {
    space,
    assume: { match: /ASSUME\b/, next: "subject" },
    coerce: { match: /COERCE\b/, next: "subject" },
    by: { match: /BY\b/, next: "subject" },
    opaque: /OPAQUE\b/,
    library: /AA\([A-Z0-9][-A-Z0-9_]*\)/,
    variable: /[αA][0-9]+\([0-9]+\)/,
    windowed: /WW(?:@-?[0-9]+)?/,
    encoding: /[PBU]</,
    letters: /YYYY|YY|CC|K|N|\?/,
    count: /\([0-9]+\)/,
    punctuation: ["->", ">", "(", ")"],
    unknown,
  },
  subject: {
    space,
    is: { match: /IS(?=[ \t]|$)/, next: "type" },
    to: { match: /TO(?=[ \t]|$)/, next: "type" },
    text: /'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*"/,
    number: /[-+]?[0-9]+(?:\.[0-9]+)?(?=[ \t]|$)/,
    word: { match: word, type: moo.keywords({ of: ["OF", "IN"], separate: "SEPARATE" }) },
    unknown,
  },
});
