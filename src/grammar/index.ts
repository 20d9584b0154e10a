export type * from "./tree/data.js";
export type * from "./tree/embedded.js";
export type * from "./tree/expression.js";
export type * from "./tree/location.js";
export type * from "./tree/program.js";
export type * from "./tree/source.js";
export type * from "./tree/statement.js";

export * from "./annotation/index.js";
export { isBuiltIn } from "./copy/built-in.js";
export type { CopyRequest, CopyResolver } from "./copy/expand.js";
export { type ParsedFile, parseProgram } from "./program/parse.js";
export { holdsProgram, mayHoldProgram } from "./source/content.js";
export { type Decoded, decodeSource, type ReadOptions } from "./source/decode.js";
export { ENCODINGS, isKnownEncoding } from "./source/encodings.js";
export { annotationLine, codeOfLine } from "./source/quote.js";
export { applySplices, splicesFor } from "./source/splices.js";
