export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export type { ActionRun } from './action-run.js';
export { VelocityBoundary } from './actions/boundary.js';
export { Climb, type ClimbConfig, type ClimbInput, type ClimbMemory, type ClimbOptions } from './actions/climb.js';
export { Crouch, type CrouchConfig, type CrouchMemory, type CrouchOptions } from './actions/crouch.js';
export { Dash, type DashConfig, type DashInput, type DashMemory, type DashOptions } from './actions/dash.js';
export { Jump, type JumpConfig, type JumpInput, type JumpMemory, type JumpOptions } from './actions/jump.js';
export {
  Knockback,
  type KnockbackConfig,
  type KnockbackInput,
  type KnockbackMemory,
  type KnockbackOptions,
} from './actions/knockback.js';
export { WallSlide, type WallSlideConfig, type WallSlideInput, type WallSlideOptions } from './actions/wall-slide.js';
export { AnimatingState, type AnimationDirective } from './animation.js';
export {
  type AnyCharacter,
  Character,
  type Character2d,
  type Character3d,
  type CharacterOptions,
  type CurrentAction,
} from './character.js';
export type { CharacterContext } from './context.js';
export type { Motor } from './driving/motor.js';
export { Flight } from './flight.js';
export type { InputReader } from './input-reader.js';
export { type MoveAndSlideOptions, type MoveAndSlideResult, moveAndSlide } from './move-and-slide.js';
export type { SavedCharacter } from './saving.js';
export type { Blip, SpatialRelation } from './sensing/blip.js';
export { ObstacleRadar, type ObstacleRadarOptions } from './sensing/radar.js';
export type { Sensor } from './sensing/sensor.js';
export { Probe, SurfaceHit } from './sensing/surface-hit.js';
export { ActionSlots, type ActionSlotsOptions, type SlotsUpdate } from './slots.js';
export type {
  Action,
  ActionFlowStatus,
  Actions,
  AnyBasis,
  Basis,
  CharacterMode,
  FloatingBasis,
  Footing,
  InitiationDirective,
  LifecycleDirective,
  LifecycleStatus,
  VectorLike,
} from './types.js';
export type { Headroom, WalkConfig, WalkOptions } from './walk/config.js';
export type { WalkMemory } from './walk/memory.js';
export { Walk, type WalkInput } from './walk/walk.js';
