import { describe, expect, it } from '@jest/globals';
import { Each, NotBlank, Omittable, Positive, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

class Tree {
  @NotBlank() name!: string;
  @Omittable() @Valid(() => Tree) left?: Tree;
  @Omittable() @Valid(() => Tree) right?: Tree;
}

function chain(levels: number): object {
  let tree: object = { name: 'leaf' };
  for (let level = 1; level < levels; level++) tree = { name: 'branch', left: tree };
  return tree;
}

const Amounts = subjectWith(Each(Positive()));
const rules = useRules();
const tight = useRules({ limits: { maxDepth: 3, maxItems: 5, maxViolations: 2 } });

describe('depth', () => {
  it('may be 60 levels', async () => {
    expect(await rules.faults(Tree, chain(60))).toEqual([]);
  });

  it('gives one tooDeep for 5,000 levels', async () => {
    expect(await rules.violations(Tree, chain(5000))).toMatchObject([{ code: 'tooDeep' }]);
  });

  it('follows maxDepth', async () => {
    expect(await tight.faults(Tree, chain(3))).toEqual([]);
    expect(await tight.violations(Tree, chain(5))).toMatchObject([{ code: 'tooDeep' }]);
  });
});

describe('cycles', () => {
  it('are cut, so that a fault on one is reported once', async () => {
    const tree: Tree = { name: '' };
    tree.left = tree.right = tree;
    expect(await rules.faults(Tree, tree)).toEqual(['name:notBlank']);
  });

  it('are cut per path: an object reached twice is checked twice', async () => {
    const shared = { name: '' };
    expect(await rules.faults(Tree, { name: 'root', left: shared, right: shared })).toEqual([
      'left.name:notBlank',
      'right.name:notBlank',
    ]);
  });
});

describe('maxItems', () => {
  it('allows a collection at the limit', async () => {
    expect(await tight.faults(Amounts, { value: Array(5).fill(1) })).toEqual([]);
  });

  it('refuses a larger one without judging its items', async () => {
    expect(await tight.faults(Amounts, { value: Array(6).fill(-1) })).toEqual(['value:tooLarge']);
  });

  it('holds for nested classes and records', async () => {
    class Forest {
      @Valid(() => Tree) list!: Tree[];
      @Valid(() => Tree, { record: true }) record!: Record<string, Tree>;
    }
    const list = Array(6).fill({ name: 'a' });
    expect(await tight.faults(Forest, { list, record: { ...list } })).toEqual([
      'list:tooLarge',
      'record:tooLarge',
    ]);
  });
});

describe('maxViolations', () => {
  it('is 100 by default', async () => {
    const result = await rules.service.validate(Amounts, { value: Array(500).fill(-1) });
    expect(result).toMatchObject({ ok: false, truncated: true });
    expect(result).toHaveProperty('violations.length', 100);
  });

  it('keeps the first ones', async () => {
    expect(await tight.faults(Amounts, { value: [0, 0, 0] })).toEqual([
      'value[0]:positive',
      'value[1]:positive',
    ]);
  });

  it('does not call a complete list truncated', async () => {
    expect(await tight.service.validate(Amounts, { value: [0, 0] })).not.toHaveProperty('truncated', true);
  });
});
