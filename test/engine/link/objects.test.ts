import t from "tap";
import { cases } from "../../support/cobol.js";
import { OBJECT_ESTATES } from "../../support/object-estates.js";

cases(t, OBJECT_ESTATES);
