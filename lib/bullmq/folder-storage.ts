import { mkdir, open, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { writeWhole } from '../import/writing/whole-file.js';
import type { ImportStorage } from './import-storage.js';

const KEY = /^\w[\w.-]*$/;

/** Keeps files in a folder, which all instances must share. Only the user who runs the process can read them. */
export class FolderStorage implements ImportStorage {
  constructor(private readonly folder: string) {}

  async put(key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const path = this.pathOf(key);
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeWhole(path, content, 0o600);
  }

  async get(key: string): Promise<Readable> {
    return (await open(this.pathOf(key))).createReadStream();
  }

  async remove(key: string): Promise<void> {
    await rm(dirname(this.pathOf(key)), { recursive: true, force: true, maxRetries: 3 });
  }

  pathOf(key: string): string {
    if (!KEY.test(key)) throw new TypeError(`${JSON.stringify(key)} is no storage key.`);
    // A folder for each key, so that the draft of a killed process is removed with it.
    return resolve(join(this.folder, key, 'content'));
  }
}
