/** Options for fast-check: the same few hundred cases on every run. */
export const seeded = { seed: 20_250_615, numRuns: 300 };
