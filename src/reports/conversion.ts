/** The JSON report of a conversion. Its names are a contract: add to them, and change none. */
import { remarkOf } from "./json.js";
import type { Remark } from "../engine/convert/request.js";
import type { Converted } from "../workspace/operations/convert.js";
import type * as Contract from "./contract.js";
import { linesChanged } from "./text/conversion.js";

type Json = Omit<Contract.Conversion, "files" | "passedOver"> & {
  files: Omit<Contract.ConvertedFile, "bytes">[];
};

const placed = ({ at, text }: Remark): Contract.Remark => remarkOf(at, text);

export function conversionJson({ conversion, drafts, isBlocked }: Converted): Json {
  const errors = conversion.errors.map(({ site, message }) => ({ at: site.at, text: message }));
  return {
    version: 1,
    converted: !isBlocked,
    blockedBy: [...errors, ...conversion.refusals].map(placed),
    files: drafts.map((draft) => ({ file: draft.path, ...linesChanged(draft) })),
    resized: conversion.resizings.map(({ at: { file, line }, ...rest }) => ({
      ...rest,
      file,
      line,
    })),
    unexpanded: conversion.unexpanded.map(placed),
    remarks: conversion.remarks.map(placed),
  };
}
