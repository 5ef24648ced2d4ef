export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export { BodySync } from './body-sync.js';
export { type GeometryOptions, geometryFromShape } from './geometry.js';
export { poseFromObject } from './placement.js';
export {
  type ObjectShapeOptions,
  type ShapeFit,
  type ShapeOptions,
  shapeFromGeometry,
  shapeFromObject,
} from './shapes.js';
export { WorldHelper } from './world-helper.js';
