// The public names that are the same in both dimensions.
export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export type { AnyBody, AnyCollider, AnyJoint, AnyWorld } from './any.js';
export type { BodyType, LockedAxes } from './bodies/options.js';
export type { CombineRule, Layers } from './colliders/options.js';
export {
  angularInverseMass,
  applyAngularCorrection,
  applyPositionalCorrection,
  computeLagrangeUpdate,
  computeLagrangeUpdateWithGradients,
  generalizedInverseMass,
} from './constraints/xpbd.js';
export type { Controller } from './controller.js';
export type { AxisDrive, AxisLimit, JointLimits, JointType, Motor, Spring } from './joints/options.js';
export type { DebugLines, WorldStats } from './options.js';
export type { SaveOptions, Snapshot, UnsavableKind } from './state/types.js';
