/** The young heap of a thread that analyses: large enough for a usual program's syntax tree. */
export const HEAP = { maxYoungGenerationSizeMb: 96 } as const;
