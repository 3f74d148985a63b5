import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';

/** A redis-server on a free loopback port, which keeps nothing unless it is told to SAVE. */
export class OwnServer {
  private readonly directory = mkdtempSync(join(tmpdir(), 'nestjs-rules-redis-'));
  private process: ChildProcess | undefined;

  private constructor(readonly port: number) {}

  static async reserve(): Promise<OwnServer> {
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    return new OwnServer(port);
  }

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  start(...settings: string[]): Promise<void> {
    const args = ['--bind', '127.0.0.1', '--port', String(this.port), '--save', '', '--dir', this.directory];
    const child = (this.process = spawn('redis-server', [...args, ...settings]));
    let output = '';
    return new Promise((resolve, reject) => {
      child.on('error', reject).on('exit', () => reject(new Error(`redis-server ended: ${output}`)));
      child.stdout.on(
        'data',
        (chunk) => (output += chunk).includes('Ready to accept connections') && resolve(),
      );
    });
  }

  /** SIGSTOP leaves its connections open and unanswered, until SIGCONT. */
  signal(signal: 'SIGSTOP' | 'SIGCONT'): void {
    this.process?.kill(signal);
  }

  async stop(): Promise<void> {
    if (this.process?.kill('SIGKILL')) await once(this.process, 'exit');
    this.process = undefined;
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.directory, { recursive: true });
  }

  async call(command: string, ...args: string[]): Promise<unknown> {
    const redis = new Redis(this.url, { retryStrategy: () => null });
    try {
      return await redis.call(command, ...args);
    } finally {
      redis.disconnect();
    }
  }
}
