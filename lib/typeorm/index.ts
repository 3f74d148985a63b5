export { TypeOrmLookup } from './typeorm.lookup.js';
