import { examplesIn, statementsMissingFrom } from './drift.js';

it('reads the TypeScript blocks of a page, and no others', () => {
  const page = ['```sh', 'npm ci', '```', '```ts', 'a();', '```', 'Text', '```typescript', 'b();', '```'];
  expect(examplesIn(page.join('\n'))).toEqual(['a();\n', 'b();\n']);
});

describe('an example', () => {
  const example = "class A { @Contains('a b', { code: 'c' }) text!: string; }";

  it.each([
    ['nested', `describe('a', () => { ${example} });`],
    ['wrapped', example.replace("'c' }", "'c',\n}")],
    ['with a comment', example.replace('@', '/** Why. */ @')],
  ])('is found %s', (_, source) => {
    expect(statementsMissingFrom(source, [example])).toEqual([]);
  });

  it.each([
    ['has other text', example.replace('a b', 'a  b')],
    ['has another type', example.replace('string', 'number')],
    ['has one more decorator', `@AtLeastOne(['text']) ${example}`],
    ['is commented out', `// ${example}`],
  ])('is missing if its copy %s', (_, source) => {
    expect(statementsMissingFrom(source, [example])).toEqual([example]);
  });

  it('may be an expression that the source uses', () => {
    expect(statementsMissingFrom('start([forRoot(1)]);', ['forRoot(1); forRoot(2);'])).toEqual([
      'forRoot(2)',
    ]);
  });
});
