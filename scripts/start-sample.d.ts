export function startSample(adminSecret: string): Promise<{ origin: string; stop(): void }>;
