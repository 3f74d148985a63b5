import { Inject, Injectable, type PipeTransform } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { currentRequest } from '../current-request.js';
import type { Handler } from './handler.js';
import { checksByModule } from './module-checks.js';
import type { Parameter } from './parameter.js';
import { type RouteArg, type RouteArgs, routeArgsOf } from './route-metadata.js';

/** Stands before a parameter's own pipes, right after a pipe that says which parameter that is. */
@Injectable()
export class EarlyPipe implements PipeTransform {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  transform([handler, parameter, value]: [Handler, Parameter, unknown]): unknown {
    const checks = checksByModule.get(this.moduleRef)?.handlers.get(handler);
    const incoming = currentRequest() ?? { transport: 'unknown', request: undefined };
    return checks === undefined ? value : checks.checkBeforePipes(parameter, value, incoming);
  }
}

export function hasEarlyChecks({ parameters }: Handler): boolean {
  return parameters.some(({ beforePipes }) => beforePipes);
}

/** The handler's parameters as written, with an `EarlyPipe` for each check that comes before their own pipes. */
export function withEarlyPipes(handler: Handler): RouteArgs {
  const args = Object.entries(routeArgsOf(handler.type, handler.method));
  const hooked = args.map(([key, arg]): [string, RouteArg] => {
    const early = handler.parameters
      .filter(({ index, beforePipes }) => beforePipes && index === arg.index)
      .flatMap((parameter) => [{ transform: (value: unknown) => [handler, parameter, value] }, EarlyPipe]);
    return [
      key,
      early.length === 0 ? arg : { ...arg, pipes: [...early, ...(arg.pipes ?? [])], asWritten: arg },
    ];
  });
  return Object.fromEntries(hooked);
}
