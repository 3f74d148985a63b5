import type { INestApplicationContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { headerNamesOf } from '../aspects/clients/credentials.js';
import { ClientAspect } from '../aspects/clients/require-client.js';
import { aspectsAt } from '../aspects/method-aspects.js';
import { engineDefaults } from '../compat/validation-pipe-mode.js';
import { pluginMetadataOf } from '../mapped-types/swagger-metadata.js';
import { hasRules } from '../model/shape.js';
import type { RulesModuleOptions } from '../module/rules.module.js';
import { HandlerScanner } from '../nest/handlers/handler-scanner.js';
import type { Handler } from '../nest/handlers/handler.js';
import { hookHandler } from '../nest/handlers/hook.js';
import type { Parameter } from '../nest/handlers/parameter.js';
import { UPLOAD_FIELD } from '../nest/handlers/route-metadata.js';
import { classOf } from '../nest/provider-directory.js';
import { RULES_OPTIONS } from '../nest/rules.options.js';
import { type Method, methodsOf } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { Components } from './components.js';
import { API, overwrite, written } from './metadata.js';
import {
  type ApiParameter,
  describeParameters,
  entryOf,
  isSameParameter,
  mergeParameters,
} from './parameters.js';
import { type ApiResponses, aspectResponses, refusalResponse, successResponse } from './responses.js';

/** The options of `applyRules`. */
export interface ApplyRulesOptions {
  /** As for `toJsonSchema`, but on by default: a document shows people what to send. */
  canonical?: boolean;
}

interface Application {
  readonly options: RulesModuleOptions;
  readonly scanner: HandlerScanner;
  readonly components: Components;
}

/** Tells @nestjs/swagger what the rules say of each route. Call it right before `SwaggerModule.createDocument`. */
export function applyRules(app: INestApplicationContext, { canonical = true }: ApplyRulesOptions = {}): void {
  const modules = [...app.get(ModulesContainer).values()];
  const providers = modules.find((module) => module.providers.has(HandlerScanner))?.providers;
  if (providers === undefined)
    throw new RulesConfigError('applyRules needs RulesModule.forRoot() in the root module.');
  const options = providers.get(RULES_OPTIONS)?.instance as RulesModuleOptions;
  const [{ unknown }, foreign] = engineDefaults(options);
  const application: Application = {
    options,
    scanner: providers.get(HandlerScanner)?.instance as HandlerScanner,
    components: new Components({ unknown, foreign, canonical }),
  };

  const controllers = modules.flatMap((module) =>
    [...module.controllers.values()].flatMap((each) => classOf(each) ?? []),
  );
  for (const type of new Set(controllers)) {
    const prototype = type.prototype as Record<string, Method>;
    for (const name of methodsOf(prototype).keys()) {
      if (Reflect.hasMetadata('path', prototype[name])) describeRoute(hookHandler(type, name), application);
    }
  }
}

function describeRoute(handler: Handler, application: Application): void {
  const { options, components } = application;
  const { type, violationsAt } = handler;
  const method = (type.prototype as Record<string, Method>)[handler.method];
  const uses = aspectsAt(type.prototype as object, handler.method)?.uses ?? [];
  const checked = handler.parameters.filter((parameter) => isChecked(handler, parameter, application));
  const used = new Set<Class>();
  const upload = Reflect.getMetadata(UPLOAD_FIELD, type.prototype as object, handler.method) as
    string | undefined;
  if (upload !== undefined)
    overwrite(API.consumes, written(API.consumes, method) ?? ['multipart/form-data'], method);

  const hasScheme = [type, method].some((each) => Reflect.hasMetadata(API.security, each));
  const asksForClient = !hasScheme && uses.some(({ provider }) => provider === ClientAspect);
  const credentials = asksForClient ? Object.values(headerNamesOf(options)) : [];
  const onClass = [API.headers, API.parameters].flatMap((key) => written<ApiParameter[]>(key, type) ?? []);
  const parameters = [
    ...describeParameters(checked, components, used, upload),
    ...credentials.map((name) => entryOf('header', name, { type: 'string' }, true)),
  ].filter((own) => !onClass.some((entry) => isSameParameter(own, entry)));
  overwrite(API.parameters, mergeParameters(parameters, written(API.parameters, method) ?? []), method);

  const refuses = upload !== undefined || (checked.length > 0 && violationsAt === undefined);
  addResponses(handler, method, {
    ...(refuses && refusalResponse(options, components, used)),
    ...aspectResponses(uses),
  });
  const models = [...(written<Class[]>(API.extraModels, method) ?? []), ...components.withReferences(used)];
  overwrite(API.extraModels, models, method);
}

function isChecked(handler: Handler, parameter: Parameter, { options, scanner }: Application): boolean {
  const isLeftToPipe =
    options.validationPipe !== undefined && options.globalPipe !== false && hasRules(parameter.type);
  return isLeftToPipe || scanner.isDue(handler, parameter, true);
}

function addResponses({ type, method: name }: Handler, method: Method, ours: ApiResponses): void {
  const onClass = written<ApiResponses>(API.responses, type) ?? {};
  const added = Object.entries(ours).filter(([status]) => !(status in onClass));
  const theirs = written<ApiResponses>(API.responses, method);
  // The compiler plugin adds the success that it has found only where none is recorded.
  const found = pluginMetadataOf(type)[name] ?? {};
  const success = 'type' in found || 'status' in found ? {} : successResponse(method);
  const responses = added.length > 0 ? { ...Object.fromEntries(added), ...(theirs ?? success) } : theirs;
  overwrite(API.responses, responses, method);
}
