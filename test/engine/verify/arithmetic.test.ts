import t from "tap";
import { needs } from "../../support/host.js";
import { expectAgreement, generated } from "../../support/verify-oracle.js";
import { sumTrial } from "../../support/verify-sums.js";

t.test("generated arithmetic gives what it gives under cobc", needs("cobc"), (t) =>
  expectAgreement(t, generated(20, sumTrial), 0.1),
);
