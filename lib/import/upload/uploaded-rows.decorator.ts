import { createParamDecorator, type ExecutionContext, mixin } from '@nestjs/common';
import { requireClass } from '../../engine/targets.js';
import { UPLOAD_FIELD } from '../../nest/handlers/route-metadata.js';
import { requireModule } from '../../nest/require-module.js';
import { parameterTitle } from '../../nest/use-rules.decorator.js';
import { locating, RulesConfigError } from '../../rule/errors.js';
import type { Class } from '../../rule/kinds.js';
import type { UploadedRowsOptions } from '../import.options.js';
import { type UploadParameter, UploadedRowsPipe } from './uploaded-rows.pipe.js';

// Behind a function, so that global pipes, which run first, have nothing to copy or check.
const LazyRequest = createParamDecorator(
  (_data: unknown, context: ExecutionContext) => (): unknown => context.switchToHttp().getRequest(),
);

/**
 * The rows of an uploaded CSV or XLSX file. A parameter declared as an array gets them all, and a bad row is a 400.
 * One declared as `RowUpload` reads them itself, in bounded memory.
 */
export function UploadedRows(type: Class, options: UploadedRowsOptions = {}): ParameterDecorator {
  return (prototype, method, index) => {
    if (method === undefined) throw new RulesConfigError("@UploadedRows belongs on a handler's parameter.");
    const title = parameterTitle(prototype.constructor, method, index);
    locating(title, () => requireClass(type));
    const types = Reflect.getMetadata('design:paramtypes', prototype, method) as unknown[] | undefined;
    const parameter: UploadParameter = { title, type, options, wantsArray: types?.[index] === Array };
    Reflect.defineMetadata(UPLOAD_FIELD, options.field ?? 'file', prototype, method);
    requireModule(prototype, '@UploadedRows');
    // A pipe, since it runs after all interceptors, one of which may parse the form.
    const pipe = mixin(
      class extends UploadedRowsPipe {
        protected readonly parameter = parameter;
      },
    );
    LazyRequest(pipe)(prototype, method, index);
  };
}
