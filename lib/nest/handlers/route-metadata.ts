import type { Class } from '../../rule/kinds.js';
import type { StandardSchema } from '../../rule/standard-schema.js';
import type { ViolationSource } from '../../rule/violation.js';
import type { Transport } from '../transports/definition.js';

export const ROUTE_ARGS = '__routeArguments__';
/** On a method with `@UploadedRows`: the form's field that holds the file. */
export const UPLOAD_FIELD = 'nestjs-rules:upload-field';

/** What a decorator such as `@Body()` records of its parameter. */
export interface RouteArg {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  /** Nest 12's option, as in `@Body({ schema })`. */
  readonly schema?: StandardSchema;
  /** On an entry that hooking wrote: the user's entry that it replaces, or `null` for one that it added. */
  readonly asWritten?: RouteArg | null;
}

/** By `<kind>:<index>`. */
export type RouteArgs = Readonly<Record<string, RouteArg>>;

export function sourceOf(key: string, { sources }: Transport): ViolationSource {
  return sources[key.split(':')[0] ?? ''] ?? 'custom';
}

/** The parameters as the user's decorators left them. */
export function routeArgsOf(type: object, method: string): RouteArgs {
  const args = (Reflect.getMetadata(ROUTE_ARGS, type, method) as RouteArgs | undefined) ?? {};
  const written = Object.entries(args).filter(([, arg]) => arg.asWritten !== null);
  return Object.fromEntries(written.map(([key, arg]) => [key, arg.asWritten ?? arg]));
}

export function parameterTypesOf(type: Class, method: string): unknown[] | undefined {
  return Reflect.getMetadata('design:paramtypes', type.prototype as object, method) as unknown[] | undefined;
}

/** An HTTP handler with `@Res()` or `@Next()`, whose return value Nest does not send. */
export function answersByItself(type: Class, method: string): boolean {
  const isRoute = Reflect.hasMetadata('path', (type.prototype as Record<string, object>)[method]);
  const takesResponse = Object.keys(routeArgsOf(type, method)).some((key) => /^[12]:/.test(key));
  return isRoute && takesResponse && !Reflect.getMetadata('__responsePassthrough__', type, method);
}
