/** Input and output: the clock gives dates, a sort orders by its keys, and CICS and SQL carry data. */
import { SYSTEM_DATES } from "../../model/lower-input-output.js";
import type { InputOutput, Operation } from "../../model/operation.js";
import type { Name, Place, Rvalue } from "../../model/place.js";
import type { Site } from "../../model/site.js";
import type { Generator } from "../generator.js";
import { nonyearFor } from "../operand.js";
import type { KeyUse } from "../system.js";
import { data, NONE } from "../value.js";
import { checkCics, checkSegments } from "./exec.js";
import { certainDate, mention, receiverOf } from "./expressions.js";
import { checkSql } from "./sql.js";

export function checkKey(
  generator: Generator,
  key: Place | Name,
  site: Site,
  of: KeyUse["of"],
): void {
  const { storage, keys } = generator.system;
  if (key.kind === "name") generator.checkName(key);
  else keys.push({ site, operand: storage.positions(key.item), of });
}

function checkClock(generator: Generator, source: string, into: Rvalue | undefined): void {
  const to = into ? receiverOf(generator, into) : NONE;
  const picture = SYSTEM_DATES[source];
  const name = `ACCEPT FROM ${source}`;
  if (picture) generator.move(data(certainDate(generator, name, picture, "number")), to);
  if (to.kind === "data" && (source === "TIME" || source === "DAY-OF-WEEK")) {
    const { site, system } = generator;
    const left = nonyearFor(to.operand, { kind: "certain", at: site.at, text: name });
    system.defaults.push({ rule: "move", site, left, right: to.operand, shift: 0, yielding: true });
  }
}

export function checkInputOutput(generator: Generator, operation: Operation & InputOutput): void {
  const { channel, reads, writes, statement } = operation;
  switch (channel.kind) {
    case "device":
      return mention(generator, [...reads, ...writes]);
    case "clock":
      return checkClock(generator, channel.source, writes[0]);
    case "sort":
      for (const subject of writes) if (subject.kind === "name") generator.checkName(subject);
      for (const { key, site } of channel.keys) checkKey(generator, key, site, "sort");
      return;
    case "CICS":
      return checkCics(generator, statement, channel.options);
    case "DLI":
      return checkSegments(generator, channel.options);
    case "SQL":
      return checkSql(generator, channel);
  }
}
