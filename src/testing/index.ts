export { activeRules, unreachableRules } from './reach.js';
export type { ReachOptions, Screen, Unreachable } from './reach.js';
