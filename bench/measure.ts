import assert from 'node:assert/strict';
import type { Contender } from './contender.js';
import type { Workload } from './workloads.js';

const BODIES = 8;
const WARM_UP_MS = 200;
const SLICE_MS = 25;
export const ROUNDS = 41;

export interface Measurement {
  contender: Contender;
  /** Microseconds for one call, from each round. */
  samples: number[];
}

/** Milliseconds for that many calls. Every outcome is kept and judged, so none can be optimised away. */
async function time(
  contender: Contender,
  workload: Workload,
  bodies: object[],
  calls: number,
): Promise<number> {
  const check = contender.checks[workload.schema]!;
  const outcomes = new Array<unknown>(BODIES);
  let faults = 0;
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    let outcome = check(bodies[call % BODIES]);
    if (outcome instanceof Promise) outcome = await outcome;
    outcomes[call % BODIES] = outcome;
    faults += contender.countFaults(outcome);
  }
  const elapsed = performance.now() - start;
  const wrongVerdict = `${contender.name} gave a wrong verdict on ${workload.name}`;
  assert.equal(faults, workload.faults * calls, wrongVerdict);
  assert.equal(contender.countFaults(outcomes[0]), workload.faults, wrongVerdict);
  return elapsed;
}

/** Warms the contender up, and finds how many calls fill one slice. */
async function callsPerSlice(run: (calls: number) => Promise<number>): Promise<number> {
  let calls = 1;
  for (let spent = 0; spent < WARM_UP_MS;) {
    const elapsed = await run(calls);
    spent += elapsed;
    calls = Math.ceil(calls * Math.min(4, SLICE_MS / elapsed));
  }
  return calls;
}

/** Contenders take turns in short slices, so that a slow spell of the machine falls on all of them. */
export async function measure(contenders: Contender[], workload: Workload): Promise<Measurement[]> {
  const entries = [];
  for (const contender of contenders) {
    // Parsed from text, as a server's bodies are.
    const bodies = Array.from({ length: BODIES }, (_, seed) =>
      JSON.parse(JSON.stringify(workload.body(seed))),
    );
    const run = (calls: number) => time(contender, workload, bodies, calls);
    entries.push({ contender, run, calls: await callsPerSlice(run), samples: [] as number[] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    // Alternating the direction varies whose garbage a contender inherits.
    for (const { run, calls, samples } of round % 2 ? entries.toReversed() : entries) {
      samples.push(((await run(calls)) * 1000) / calls);
    }
  }
  return entries.map(({ contender, samples }) => ({ contender, samples }));
}
