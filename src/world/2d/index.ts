export * from '../../geometry/2d/index.js';
export * from '../common.js';
export type * from './types.js';
export { World } from './world.js';
