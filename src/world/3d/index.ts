export * from '../../geometry/3d/index.js';
export * from '../common.js';
export type { InertiaLike } from './dimension.js';
export type * from './types.js';
export { World } from './world.js';
