import type { MessageCatalogues } from '../../rule/options.js';
import { en } from './en.js';

export const builtInCatalogues: MessageCatalogues = { en };
