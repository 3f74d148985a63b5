import { Inject, Injectable } from '@nestjs/common';
import { answersByItself } from '../../nest/handlers/route-metadata.js';
import { RulesConfigError } from '../../rule/errors.js';
import { isRecord, whenReady } from '../../rule/kinds.js';
import type { Aspect, AspectCall, AspectSite } from '../aspect.js';
import { type AspectDecorator, defineAspect } from '../define-aspect.js';
import { requireId, SwitchService } from './switch.service.js';
import { refusal } from '../refusals.js';

/** The options of `@InterfaceSwitch`. */
export interface InterfaceSwitchOptions {
  /** What a closed method gives instead of a 503: a value, or a function of the call that makes one. */
  fallback?: ((call: AspectCall) => unknown) | object | string | number | boolean | null;
}

type Switched = InterfaceSwitchOptions & { id: string };

@Injectable()
export class SwitchAspect implements Aspect<Switched> {
  constructor(@Inject(SwitchService) private readonly switches: SwitchService) {}

  prepare(site: AspectSite, options: Switched): void {
    if ('fallback' in options && site.isHandler && answersByItself(site.type, site.method)) {
      throw new RulesConfigError(
        `${site.type.name}.${site.method} answers through @Res(), so Nest would never send its fallback. Use @Res({ passthrough: true }), or drop the fallback.`,
      );
    }
    this.switches.declared.add(options.id);
  }

  around(call: AspectCall, options: Switched): unknown {
    return whenReady(this.switches.peek(options.id), (isOpen): unknown => {
      if (isOpen) return call.proceed();
      if ('fallback' in options)
        return typeof options.fallback === 'function' ? options.fallback(call) : copyOf(options.fallback);
      throw refusal('interfaceClosed');
    });
  }
}

/** So that a caller who changes a fallback's lists or plain objects does not change it for the next. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (typeof value !== 'object' || value === null || !isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]));
}

const switched = defineAspect(SwitchAspect, {
  stage: 'interceptor',
  needsRequest: false,
  name: '@InterfaceSwitch',
});

/** While `SwitchService` has this id closed, the method does not run: callers get a 503, or the fallback. */
export function InterfaceSwitch(id: string, options: InterfaceSwitchOptions = {}): AspectDecorator {
  return switched({ ...options, id: requireId(id) });
}
