import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { WorldDimension } from '../../world/dimension.js';
import { SurfaceHit } from '../sensing/surface-hit.js';
import { Copied } from '../state.js';
import type { Footing } from '../types.js';

/** What a `Walk` knows after its last step. In 2D, the vectors' z is zero. */
export class WalkMemory extends Copied implements Footing {
  readonly desiredMotion: Vec3 = new Vec3();
  /** Zero for none. */
  readonly desiredForward: Vec3 = new Vec3();
  /** What the ground probe has found, whether or not it stands there. */
  readonly ground: SurfaceHit = new SurfaceHit();
  /** The body that it stands on. Ground that is too steep does not count. */
  standingOn: BodyOf<WorldDimension> | null = null;
  isSupported = false;
  /** Whether it is sliding down ground that is too steep. */
  isSlipping = false;
  displacement = 0;
  /** The displacement as a vector. Take it from the body's position to keep a model's feet on the ground. */
  readonly standingOffset: Vec3 = new Vec3();
  /** m/s over the ground and at right angles to up, as planned for the end of the step. */
  readonly runningVelocity: Vec3 = new Vec3();
  readonly surfaceVelocity: Vec3 = new Vec3();
  verticalVelocity = 0;
  springRate = 0;
  /** s since it last stood: 0 on the ground, and infinity once coyote time is over. */
  airTime = 0;

  /** @internal Whether no step has run yet. */
  isNew = true;
  /** @internal Whether steep ground was close ahead in the last step. */
  isWary = false;
  /** @internal s for which something other than walkable ground has held it up, and where that began. */
  wedgedTime = 0;
  /** @internal */
  readonly wedgedAt: Vec3 = new Vec3();
  /** @internal The last `maxSlope`, and its cosine. */
  maxSlope = 0;
  /** @internal */
  maxSlopeCosine = 1;
  /** @internal The conveyor velocity of the collider that it stood on. */
  readonly belt: Vec3 = new Vec3();
}
