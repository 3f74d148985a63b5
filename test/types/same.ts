// The files in this folder are never run: `npm run typecheck` is their test.

/** `true` only for identical types, so that `any` matches nothing else. */
export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
