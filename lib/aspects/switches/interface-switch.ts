import { HttpStatus, Inject, Injectable, ServiceUnavailableException } from '@nestjs/common';
import { asRefusal } from '../../nest/refusal.js';
import { whenReady } from '../../rule/kinds.js';
import type { Aspect, AspectCall, AspectSite } from '../aspect.js';
import { type AspectDecorator, defineAspect } from '../define-aspect.js';
import { requireId, SwitchService } from './switch.service.js';

/** The options of `@InterfaceSwitch`. */
export interface InterfaceSwitchOptions {
  /** What a closed method gives instead of a 503: a value, or a function of the call that makes one. */
  fallback?: ((call: AspectCall) => unknown) | object | string | number | boolean | null;
}

type Switched = InterfaceSwitchOptions & { id: string };

@Injectable()
export class SwitchAspect implements Aspect<Switched> {
  constructor(@Inject(SwitchService) private readonly switches: SwitchService) {}

  prepare(_site: AspectSite, { id }: Switched): void {
    this.switches.declared.add(id);
  }

  around(call: AspectCall, options: Switched): unknown {
    return whenReady(this.switches.peek(options.id), (isOpen): unknown => {
      if (isOpen) return call.proceed();
      if ('fallback' in options)
        return typeof options.fallback === 'function' ? options.fallback(call) : options.fallback;
      throw asRefusal(
        new ServiceUnavailableException({
          statusCode: HttpStatus.SERVICE_UNAVAILABLE,
          error: 'Service Unavailable',
          message: 'This interface is closed',
          code: 'interfaceClosed',
        }),
      );
    });
  }
}

const switched = defineAspect(SwitchAspect, { stage: 'interceptor', needsRequest: false });

/** While `SwitchService` has this id closed, the method does not run: callers get a 503, or the fallback. */
export function InterfaceSwitch(id: string, options: InterfaceSwitchOptions = {}): AspectDecorator {
  return switched({ ...options, id: requireId(id) });
}
