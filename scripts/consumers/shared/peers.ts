import { deepStrictEqual, match, rejects } from 'node:assert';

/** Loads a module in the way of the application's module system. */
export type Load = (specifier: string) => Promise<Record<string, unknown>>;

export interface Manifest {
  exports: Record<string, unknown>;
  peerDependenciesMeta: Record<string, unknown>;
}

/** The peer that an entry cannot load without. Every other entry must load with none. */
const NEEDS: Record<string, string> = {
  // It needs both, and either may be missed first.
  './bullmq': '(bullmq|ioredis)',
  './class-validator': 'class-validator',
  './redis': 'ioredis',
  './typeorm': 'typeorm',
};

export async function checkWithoutPeers(load: Load, manifest: Manifest): Promise<void> {
  const missing = (name: string): RegExp => new RegExp(`Cannot find (package|module) '${name}['/]`);
  for (const peer of Object.keys(manifest.peerDependenciesMeta)) await rejects(load(peer), missing(peer));

  for (const entry of Object.keys(manifest.exports).filter((each) => each !== './package.json')) {
    const loading = load(`nestjs-rules${entry.slice(1)}`);
    await (entry in NEEDS ? rejects(loading, missing(NEEDS[entry])) : loading);
  }

  const [main, core] = [await load('nestjs-rules'), await load('nestjs-rules/core')];
  match(Object.keys(core).join(), /createValidator/);
  const classes = Object.entries(main).filter(([, value]) => /^class\b/.test(String(value)));
  deepStrictEqual(
    classes.map(([, type]) => (type as { name: string }).name),
    classes.map(([name]) => name),
  );
  const copies = Object.keys(core).filter((name) => core[name] !== main[name]);
  deepStrictEqual(copies, []);
}
