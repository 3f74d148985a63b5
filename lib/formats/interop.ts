/** A CommonJS module's default export, which loaders hand over either as it is or wrapped. */
export function defaultOf<Export extends (...args: never[]) => unknown>(
  imported: Export | { default: Export },
): Export {
  return typeof imported === 'function' ? imported : imported.default;
}
