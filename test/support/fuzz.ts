import fc from "fast-check";

const longRun = Number(process.env.FUZZ_RUNS);

/** A short run with a fixed seed. With FUZZ_RUNS set, that many cases from a fresh seed, which a failure prints. */
export function fuzz(arbitrary, check, runs = 300) {
  fc.assert(fc.property(arbitrary, check), longRun ? { numRuns: longRun } : { numRuns: runs, seed: 1 });
}

export async function fuzzAsync(arbitrary, check, runs = 300) {
  await fc.assert(fc.asyncProperty(arbitrary, check), longRun ? { numRuns: longRun } : { numRuns: runs, seed: 1 });
}
