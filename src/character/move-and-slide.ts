import { invalid } from '../errors/index.js';
import type { PoseOf } from '../geometry/base/space.js';
import { checkShape } from '../geometry/shape.js';
import { checkInteger, checkNonNegative, checkOptions, checkPositive, checkRange } from '../input/checks.js';
import { cos, Vec3 } from '../math/index.js';
import type { WorldDimension } from '../world/dimension.js';
import { FILTER_KEYS } from '../world/queries/filter.js';
import type { ColliderHitOf, QueryFilterOf } from '../world/queries/types.js';
import { POSE_KEYS, readDirection, readLinear, readPlacement } from '../world/space.js';
import { WorldOf } from '../world/world.js';
import { Mover, slideAlong } from './mover.js';
import { DEFAULT_MAX_SLOPE } from './walk/config.js';

/** The filter is that of the world's queries, but sensors are left out by default. Exclude the character's own body. */
export interface MoveAndSlideOptions<D extends WorldDimension> extends QueryFilterOf<D> {
  /** m that the shape keeps from what it meets. 0.01 by default. */
  readonly skinWidth?: number;
  /** How many surfaces it may slide along in one call. 6 by default. */
  readonly maxSlides?: number;
  /** Against the world's gravity by default. */
  readonly up?: D['vectorLike'];
  /** rad. Ground is no steeper than this. It slides down steeper surfaces, and not up. A little over 50° by default. */
  readonly maxSlope?: number;
}

export interface MoveAndSlideResult<D extends WorldDimension> {
  position: D['vector'];
  /** What is left of the velocity along the surfaces that it met. */
  velocity: D['vector'];
  /** Whether it met ground. */
  isGrounded: boolean;
  /** In the order in which it met them. */
  hits: ColliderHitOf<D>[];
}

const KEYS = ['skinWidth', 'maxSlides', 'up', 'maxSlope', ...FILTER_KEYS];

/**
 * Finds where a shape ends up if it moves at `velocity` for `seconds`, and slides along what it meets. A shape that
 * starts inside something is first pushed out. The world does not change: give the result to a kinematic body's `moveTo`.
 */
export function moveAndSlide<D extends WorldDimension>(
  world: WorldOf<D>,
  shape: NoInfer<D['shape']>,
  pose: NoInfer<PoseOf<D>>,
  velocity: NoInfer<D['vectorLike']>,
  seconds: number,
  options: NoInfer<MoveAndSlideOptions<D>> = {},
): MoveAndSlideResult<D> {
  if (!(world instanceof WorldOf)) throw invalid('world', 'a world', world);
  const { space, gravity, lengthUnit } = world.core;
  const {
    skinWidth = 0.01 * lengthUnit,
    maxSlides = 6,
    up: givenUp,
    maxSlope = DEFAULT_MAX_SLOPE,
    ...filter
  } = checkOptions(options, 'options', KEYS);
  checkShape(shape, 'shape', space.dimension);
  checkInteger(maxSlides, 'maxSlides', 0, 64);
  const placement = readPlacement(space, checkOptions(pose, 'pose', POSE_KEYS), 'pose.');
  const up =
    givenUp === undefined
      ? (gravity.negate().tryNormalize() ?? Vec3.Y)
      : readDirection(space, givenUp, 'up', new Vec3());
  const leastUprightness = cos(checkRange(maxSlope, 'maxSlope', 0, Math.PI / 2)) - 1e-5;
  const wanted = readLinear(space, velocity, 'velocity', new Vec3());
  let left = checkNonNegative(seconds, 'seconds');
  const mover = new Mover(world, shape, placement, checkPositive(skinWidth, 'skinWidth'), filter);

  mover.pushOut();
  const hits: ColliderHitOf<D>[] = [];
  const planes: Vec3[] = [];
  let current = wanted;
  let isGrounded = false;
  while (hits.length <= maxSlides) {
    const speed = current.length();
    const hit = speed * left > 0 ? mover.advance(current.scale(1 / speed), speed * left) : null;
    if (!hit) break;
    hits.push(hit);
    left -= hit.distance / speed;
    const normal = space.readVector(hit.normal, 'normal', new Vec3());
    const uprightness = normal.dot(up);
    const isGround = uprightness >= Math.max(leastUprightness, 1e-3);
    isGrounded ||= isGround;
    planes.push(normal);
    // Ground bears the downward part whole, so that gravity does not creep it down a slope.
    if (isGround && wanted.dot(up) < 0) wanted.addScaled(up, -wanted.dot(up), wanted);
    // A steep slope is also an upright wall, so that walking into it gains no height.
    const wall = isGround || uprightness < 1e-3 ? null : normal.addScaled(up, -uprightness).normalize();
    if (wall) {
      planes.push(wall);
      wanted.addScaled(wall, Math.max(-wanted.dot(wall), 0), wanted);
    }
    current = slideAlong(wanted, planes);
  }
  return { position: space.vector(mover.position), velocity: space.vector(current), isGrounded, hits };
}
