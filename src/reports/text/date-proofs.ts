/** What `verify dates` has found of each statement that a conversion rewrote. */
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { DateProof } from "../../engine/verify/dates/dates.js";
import type { Example } from "../../engine/verify/dates/prove.js";
import { apart, dim, indent, prose, type Doc } from "./doc.js";
import { WIDTH } from "./lines.js";
import type { Quoter } from "./source.js";
import { statusWord, tallyOf } from "./verdicts.js";

function exampleText({ dates, name, wanted, actual }: Example): string {
  const values = dates.map((each) => `${each.name} = ${each.value}`).join(" and ");
  return name
    ? `with ${values}, ${name} should be ${wanted} and reads as ${actual}.`
    : `with ${values}, the test should be ${wanted.toLowerCase()} and is ${actual.toLowerCase()}.`;
}

function verdictText({ status, windows, example, gap }: DateProof): string[] {
  const spans = [...new Set(windows.map(({ first, last }) => `${first}–${last}`))].join(" and ");
  switch (status) {
    case "proved":
      if (!spans) return ["Right for every date: its years have four digits."];
      return [
        `Right for every date in ${spans}.`,
        example
          ? `Just outside, ${exampleText(example)}`
          : "No date just outside was found to fail.",
      ];
    case "refuted":
      return [`Wrong inside the window${example ? `: ${exampleText(example)}` : "."}`];
    case "unknown":
      return ["The prover did not decide it in the time allowed."];
    case "unsupported":
      return [`Not followed: ${gap!.reason}.`];
  }
}

/** `quoter` has the sources as they were before the conversion. */
export function dateProofsView(proofs: readonly DateProof[], quoter: Quoter): Doc {
  if (proofs.length === 0)
    return [["The conversion gives no comparison or sum a century: there is nothing to prove."]];
  const caveats = groupedBy(
    proofs.flatMap((each) => each.caveats),
    ({ reason }) => reason,
  );
  return apart([
    ...proofs.map((proof) => [
      [
        statusWord(proof.status),
        `  ${quoter.place(proof.site.at)}  `,
        dim(quoter.text(proof.site, 52)),
      ],
      ...indent(verdictText(proof).flatMap((text) => prose(text, WIDTH))),
    ]),
    [...caveats.keys()].flatMap((reason) => prose(`The results take it that ${reason}.`)),
    [
      [`${tallyOf(proofs, "rewritten statement")}.`],
      [dim("Lines are quoted as they were before the conversion.")],
    ],
  ]);
}
