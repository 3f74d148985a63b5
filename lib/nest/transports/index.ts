import type { Method } from '../wrap-method.js';
import type { Transport } from './definition.js';
import { graphql } from './graphql.js';
import { http } from './http.js';
import { rpc } from './rpc.js';
import { ws } from './ws.js';

const TRANSPORTS: readonly Transport[] = [http, rpc, ws, graphql];

export function transportNamed(name: string): Transport | undefined {
  return TRANSPORTS.find((transport) => transport.name === name);
}

/** Those that call a class's method for requests. One method may serve several. */
export function transportsOf(prototype: object, name: string): Transport[] {
  const method = (prototype as Record<string, Method>)[name];
  return TRANSPORTS.filter((transport) => transport.handles(method, prototype.constructor));
}

export function isHandler(prototype: object, name: string): boolean {
  return transportsOf(prototype, name).length > 0;
}

/** It serves HTTP and nothing else. */
export function isRoute(transports: readonly Transport[]): boolean {
  return transports.every((transport) => transport === http);
}
