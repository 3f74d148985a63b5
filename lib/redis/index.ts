export { RedisSwitchStore, type RedisSwitchStoreOptions } from './redis-switch-store.js';
