import { invalid } from '../../errors/index.js';
import { ShapeOf } from '../../geometry/shape.js';
import { checkOptions } from '../../input/checks.js';
import type { WorldDimension } from '../../world/dimension.js';
import { limit, metric, optional, plain, type Rules, required } from '../settings.js';

/** rad: enough for a slope of 50°. */
export const DEFAULT_MAX_SLOPE = 0.88;

export interface Headroom {
  /** m from the body's origin to the top of its head. By default, or if null, it is measured from the colliders. */
  readonly distanceToColliderTop?: number | null;
  /** m that the probe looks beyond what it needs, and so the gap that must be left overhead. 0 by default. */
  readonly sensorExtraDistance?: number;
}

export interface WalkConfig {
  /** m from the body's origin to the ground, at rest. What that leaves under the colliders is the highest stair. */
  floatHeight: number;
  /** m/s for a `desiredMotion` of unit length. 4 by default. */
  speed: number;
  /** m that the ground may fall away by and still hold it. 0.6 by default. */
  clingDistance: number;
  /** m/s² for each metre that it is off its height. 400 by default. */
  springStrength: number;
  /** The spring's damping ratio. 1, the default, is the quickest that does not bounce. */
  springDampening: number;
  /** m/s² on the ground: half as much again to stop, and twice as much to turn back. 40 by default. */
  acceleration: number;
  /** The same in the air. 20 by default; 0 leaves no control there. */
  airAcceleration: number;
  /** s after losing the ground for which it does not count as airborne. 0.15 by default. */
  coyoteTime: number;
  /** m/s² on top of gravity, while it is airborne and falling. 20 by default. */
  freeFallExtraGravity: number;
  /** rad/s at which it rights itself. 5 by default. */
  tiltOffsetAngvel: number;
  /** rad/s² with which it does so. 500 by default. */
  tiltOffsetAngacl: number;
  /** rad/s at which it turns to `desiredForward`. 10 by default. */
  turningAngvel: number;
  /** rad. It slides down steeper ground. A little over 50° by default. */
  maxSlope: number;
  /** The upward probe that keeps it from standing up under a roof. Null turns it off. */
  headroom: Headroom | null;
  /** A shape to find the ground with, in place of a ray. `floatHeight` is then how far this shape travels. */
  sensorShape: WorldDimension['shape'] | null;
  /** m from its origin at which a one-way platform starts to bear it. By default, or if null, just below the colliders. */
  minProximity: number | null;
}

export type WalkOptions = Pick<WalkConfig, 'floatHeight'> &
  Partial<Omit<WalkConfig, 'headroom'>> & { headroom?: Headroom | boolean | null };

function readHeadroom(value: unknown = true, name: string = ''): Headroom | null {
  if (value === null || value === false) return null;
  const given = checkOptions((value === true ? {} : value) as Headroom, name, [
    'distanceToColliderTop',
    'sensorExtraDistance',
  ]);
  return Object.freeze({
    distanceToColliderTop: optional(given.distanceToColliderTop, `${name}.distanceToColliderTop`),
    sensorExtraDistance: optional(given.sensorExtraDistance, `${name}.sensorExtraDistance`) ?? 0,
  });
}

function readShape(value: unknown = null, name: string = ''): WorldDimension['shape'] | null {
  if (value === null || value instanceof ShapeOf) return value;
  throw invalid(name, 'a shape or null', value);
}

export const WALK_RULES: Rules<WalkConfig> = {
  floatHeight: required(),
  speed: metric(4),
  clingDistance: metric(0.6),
  springStrength: plain(400),
  springDampening: plain(1),
  acceleration: limit(metric, 40),
  airAcceleration: limit(metric, 20),
  coyoteTime: plain(0.15),
  freeFallExtraGravity: metric(20),
  tiltOffsetAngvel: limit(plain, 5),
  tiltOffsetAngacl: limit(plain, 500),
  turningAngvel: limit(plain, 10),
  maxSlope: plain(DEFAULT_MAX_SLOPE, Math.PI / 2),
  headroom: readHeadroom,
  sensorShape: readShape,
  minProximity: optional,
};
