import type { Readable } from 'node:stream';

/** Keeps uploads and reports where every instance can reach them. Keys are made by the queue: `<uuid>.source` or `<uuid>.report`. */
export interface ImportStorage {
  /** Stores all of `content`, replacing what the key held, or nothing if it fails. */
  put(key: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  get(key: string): Promise<Readable>;
  /** A key that holds nothing is no error. */
  remove(key: string): Promise<void>;
  /** For a file that can be read in place, which spares a copy and tells progress from the start. */
  pathOf?(key: string): string;
}

export const sourceKey = (id: string): string => `${id}.source`;
export const reportKey = (id: string): string => `${id}.report`;

export async function removeFiles(storage: ImportStorage, id: string): Promise<void> {
  await Promise.all([sourceKey(id), reportKey(id)].map((key) => storage.remove(key)));
}
