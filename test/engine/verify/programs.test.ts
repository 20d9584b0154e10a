import t from "tap";
import { needs } from "../../support/host.js";
import { expectAgreement, generated } from "../../support/verify-oracle.js";
import { programTrial } from "../../support/verify-programs.js";

t.test("generated programs give what they give under cobc", needs("cobc"), (t) =>
  expectAgreement(t, generated(4, programTrial), 0.1),
);
