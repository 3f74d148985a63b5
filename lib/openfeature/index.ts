export { OpenFeatureSwitchStore, type OpenFeatureSwitchStoreOptions } from './openfeature-switch-store.js';
