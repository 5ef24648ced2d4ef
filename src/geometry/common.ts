// The public names that are the same in both dimensions.
export type { PointLocation } from './locate.js';
export {
  type CastOptions,
  type CastStatus,
  type GjkOptions,
  type NonlinearCastOptions,
  type ProjectionOptions,
  type RayOptions,
  UNSUPPORTED,
  type Unsupported,
} from './queries/types.js';
export type { ShapeKind } from './shape.js';
