import type { Class } from '../rule/kinds.js';

/** What a mapped type is made of. Where sources disagree on a default, type or transform, the first wins. */
export interface Projection {
  readonly sources: readonly Class[];
  readonly takes: (key: string) => boolean;
  readonly partial: boolean;
}
