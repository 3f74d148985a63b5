// Each statement in a page's ```ts blocks must also stand in test/docs/<page>.spec.ts (readme.spec.ts for the README).
// That file adds the imports, stand-ins and assertions; `npm run typecheck` compiles it and `npm test` runs it.
// Layout, comments and nesting may differ, and a bare expression such as `RulesModule.forRoot(...)` may stand anywhere.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { examplesIn, statementsMissingFrom } from './drift.js';

const root = new URL('../../', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, root), 'utf8');

const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && examplesIn(read(page)).length > 0,
);

it.each(pages)('every example of %s stands in its spec', (page) => {
  const spec = read(`test/docs/${basename(page, '.md').toLowerCase()}.spec.ts`);
  expect(statementsMissingFrom(spec, examplesIn(read(page)))).toEqual([]);
});
