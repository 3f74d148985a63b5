import type { ExecutionContext } from '@nestjs/common';
import type { ViolationSource } from '../../rule/violation.js';

// Nest's metadata keys. They are the same in Nest 11 and 12, which export them from different places.
export const ROUTE_ARGS = '__routeArguments__';
export const CUSTOM_ARG = '__customRouteArgs__';
export const PIPES = '__pipes__';
export const INTERCEPTORS = '__interceptors__';

/** What a decorator such as `@Body()` records of its parameter. */
export interface RouteArg {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly factory?: (data: unknown, context: ExecutionContext) => unknown;
}

/** By `<kind>:<index>`. */
export type RouteArgs = Readonly<Record<string, RouteArg>>;

const SOURCES: Readonly<Record<string, ViolationSource>> = { 3: 'body', 4: 'query', 5: 'param', 6: 'header' };

export function sourceOf(key: string): ViolationSource {
  return SOURCES[key.split(':')[0] ?? ''] ?? 'custom';
}

export function listMetadata(key: string, target: object): unknown[] {
  return (Reflect.getMetadata(key, target) as unknown[] | undefined) ?? [];
}
