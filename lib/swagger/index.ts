export { applyRules, type ApplyRulesOptions } from './apply-rules.js';
