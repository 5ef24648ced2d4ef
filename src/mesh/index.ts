export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export type { BaseShape } from './base-shape.js';
export { type Interpolation, linear, normalizedLinear, spherical } from './interpolation.js';
export type { SubdividedMesh } from './mesh.js';
export {
  cubeSphere,
  icoSphere,
  normIcoSphere,
  type StandardShape,
  squarePlane,
  tetraSphere,
  trianglePlane,
} from './shapes.js';
export { subdivide } from './subdivide.js';
export type { Tiling } from './tiling.js';
