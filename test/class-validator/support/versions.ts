import * as current from 'class-validator';
import * as older from 'class-validator-0.14';
import type { Library } from './every-decorator.js';
import { decoratorSamples, featureSamples } from './samples.js';

function versionOf(version: string, library: Library) {
  return { version, library, decorators: decoratorSamples(library), features: featureSamples(library) };
}

export const versions = [versionOf('0.15', current), versionOf('0.14', older as unknown as Library)];
