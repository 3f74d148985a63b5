import { Compare, NotBlank, Omittable, Positive, SameAs, Valid } from 'nestjs-rules/core';

export class Line {
  @NotBlank() sku!: string;
  @Positive() quantity!: number;
}

export class Order {
  @Valid(() => Line) lines!: Line[];
}

export class Tree {
  @Omittable() @Valid(() => Tree) left?: Tree;
  @Omittable() @Valid(() => Tree) right?: Tree;
}

export class Pair {
  @NotBlank() first!: string;
  @SameAs('first') @Compare('>=', 'first') second!: string;
}

export function treeOf(levels: number, grow = (left: Tree): Tree => ({ left })): Tree {
  let tree: Tree = {};
  for (let level = 1; level < levels; level++) tree = grow(tree);
  return tree;
}
