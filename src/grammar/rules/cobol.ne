# The whole grammar. Each piece of a program is parsed alone, by a rule that parse/pieces.ts lists.
# parse/plan.ts says what values a rule's builder is given. A rule whose name starts with `_` has
# none, so it must hold nothing that an analysis needs: see `Phrase` in tree/statement.ts.

@{%
import * as compute from "../build/arithmetic.js";
import * as assertions from "../build/assertion.js";
import * as assign from "../build/assign.js";
import * as conditions from "../build/condition.js";
import * as data from "../build/data.js";
import * as declare from "../build/declarations.js";
import * as expressions from "../build/expression.js";
import * as files from "../build/files.js";
import * as phrases from "../build/phrases.js";
import * as selectors from "../build/selector.js";
import * as statements from "../build/statement.js";
import * as strings from "../build/strings.js";
import { always, flatten, spelled } from "../build/values.js";
import { nameOf } from "../token/token.js";

// Tokens come ready made, so any kind that a rule names is one of theirs.
const kinds = { has: () => true };
%}
@lexer kinds

@include "expression.ne"
@include "condition.ne"
@include "assertion.ne"
@include "identification.ne"
@include "environment.ne"
@include "file-description.ne"
@include "data.ne"
@include "report.ne"
@include "screen.ne"
@include "control.ne"
@include "data-movement.ne"
@include "input-output.ne"
@include "call.ne"

statement -> controlStatement | dataStatement | inputOutputStatement | callStatement
