import { expect, it } from '@jest/globals';
import { seeded } from '../support/seeded.js';
import { fuzz } from './fuzz.js';

it('agrees with the reference interpreter on random classes and inputs', async () => {
  const { cases, valid, asking, codes } = await fuzz(3000, seeded.seed, 12);

  // Agreement says little if nearly all inputs end the same way.
  expect(valid / cases).toBeGreaterThan(0.15);
  expect(valid / cases).toBeLessThan(0.75);
  expect(asking / cases).toBeGreaterThan(0.05);
  expect([...codes]).toEqual(
    expect.arrayContaining('required type unknown tooLarge not now batch'.split(' ')),
  );
}, 120_000);
