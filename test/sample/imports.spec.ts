import { describeImports } from './import-cases.js';
import { useShop } from './shop.js';

describe('the sample shop: imports in the process', () => describeImports(useShop()));
