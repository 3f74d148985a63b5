import { spawn } from 'node:child_process';

const LIFETIME_MS = 300_000;

/** Starts the built sample, empty, on a free port. */
export function startSample(adminSecret) {
  // Empty settings keep test rows out of a developer's own database, Redis and carrier.
  const own = { PORT: '0', DATABASE_URL: '', REDIS_URL: '', CARRIER_URL: '', ADMIN_SECRET: adminSecret };
  const options = { env: { ...process.env, ...own }, stdio: ['ignore', 'pipe', 'inherit'] };
  const server = spawn(process.execPath, ['build/sample/main.js'], { ...options, timeout: LIFETIME_MS });
  return new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (chunk) => {
      log += chunk;
      const origin = /Listening on (http:\/\/[\d.]+:\d+)/.exec(log)?.[1];
      if (origin) resolve({ origin, stop: () => server.kill() });
    });
    server.on('exit', () => reject(new Error(`The sample stopped before it listened:\n${log}`)));
  });
}
