import { beforeEach, describe, expect, it } from '@jest/globals';
import { Positive, RuleValidator, ValidatedBy, type Result } from 'nestjs-rules';
import { faultsOf, valueOf } from '../support/results.js';
import { useRules } from '../support/service.js';

let batches: number[][];

@RuleValidator({ name: 'known', message: '{label} is not known' })
class Known {
  validate(id: number) {
    return id !== 13;
  }

  async validateBatch(ids: number[]) {
    batches.push([...ids]);
    return ids.map((id) => this.validate(id));
  }
}

class Row {
  @Positive() @ValidatedBy(Known) id!: number;
}

const rowsOf = (...ids: unknown[]) => ids.map((id) => ({ id }));

async function collect<T>(results: AsyncIterable<Result<T>>) {
  const all: Result<T>[] = [];
  for await (const result of results) all.push(result);
  return all;
}

describe('validateMany', () => {
  const rules = useRules({}, [Known]);
  beforeEach(() => {
    batches = [];
  });

  it('gives one result for each input, in order', async () => {
    const results = await collect(rules.service.validateMany(Row, [...rowsOf(1, 13, -1), 'junk', { id: 2 }]));
    expect(results.map(faultsOf)).toEqual([[], ['id:known'], ['id:positive'], [':type'], []]);
  });

  it('gives nothing for no input', async () => {
    expect(await collect(rules.service.validateMany(Row, []))).toEqual([]);
    expect(batches).toEqual([]);
  });

  it('takes an async iterable and the options of a call', async () => {
    async function* source() {
      yield* rowsOf('1', '2');
    }
    const results = await collect(rules.service.validateMany(Row, source(), { coerce: true }));
    expect(results.map(valueOf)).toEqual(rowsOf(1, 2));
  });

  it('asks a validator once for each batch', async () => {
    await collect(rules.service.validateMany(Row, rowsOf(1, 2, 3, 4, -5, 6, 7, 8), { batchSize: 3 }));
    expect(batches).toEqual([
      [1, 2, 3],
      [4, 6],
      [7, 8],
    ]);
  });

  it('counts maxViolations for each input, not for the batch', async () => {
    const results = await collect(rules.service.validateMany(Row, rowsOf(...Array(150).fill(13))));
    expect(results.map(faultsOf)).toEqual(Array(150).fill(['id:known']));
  });

  it('reads little ahead, and closes the source when the reader stops', async () => {
    let read = 0;
    let closed = false;
    function* source() {
      try {
        while (read < 100_000) yield { id: ++read };
      } finally {
        closed = true;
      }
    }
    for await (const result of rules.service.validateMany(Row, source(), { batchSize: 10 })) {
      if (!result.ok) break;
    }
    expect(read).toBeLessThanOrEqual(30);
    expect(closed).toBe(true);
  });

  it("passes on the source's error", async () => {
    async function* source() {
      yield { id: 1 };
      throw new Error('disk gone');
    }
    await expect(collect(rules.service.validateMany(Row, source()))).rejects.toThrow('disk gone');
  });

  it('stops when its signal is aborted', async () => {
    const signal = AbortSignal.abort();
    await expect(collect(rules.service.validateMany(Row, rowsOf(1, 2), { signal }))).rejects.toBeDefined();
    expect(batches).toEqual([]);
  });
});
