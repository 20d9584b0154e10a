/** For a thread that analyses: room for the syntax tree of a usual program before any is copied. */
export const HEAP = { maxYoungGenerationSizeMb: 96 } as const;
