export { activeRules, unreachableRules } from './reach.js';
export type { ReachOptions, Screen, UnreachableRule } from './reach.js';
