import type { MessageCatalogues } from '../../rule/options.js';
import { en } from './en.js';
import { zhCN } from './zh-cn.js';
import { zhTW } from './zh-tw.js';

export const builtInCatalogues: MessageCatalogues = { en, 'zh-CN': zhCN, 'zh-TW': zhTW };
