import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { applyRules, type ApplyRulesOptions } from 'nestjs-rules/swagger';
import type { RunningApp } from '../support/application.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the tests reach deep into plain JSON
export type Json = any;

/** As a client gets it. */
export function plainDocumentOf({ nest }: RunningApp): Json {
  return JSON.parse(JSON.stringify(SwaggerModule.createDocument(nest, new DocumentBuilder().build())));
}

export function documentOf(app: RunningApp, options?: ApplyRulesOptions): Json {
  applyRules(app.nest, options);
  return plainDocumentOf(app);
}

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

export const bodyOf = (operation: Json): Json => operation.requestBody.content['application/json'].schema;
