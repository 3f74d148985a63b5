/** What has happened in this process so far. It serves one warning, and decides nothing. */
export const usage = { hasDeclarations: false, hasEngine: false };
