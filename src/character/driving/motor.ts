import { Vec3 } from '../../math/index.js';
import { Arc } from '../arc.js';
import type { CharacterContext } from '../context.js';
import type { SurfaceHit } from '../sensing/surface-hit.js';

const FORWARD = new Vec3(0, 0, -1);
const arc = new Arc();
const heading = new Vec3();
const across = new Vec3();

/**
 * What the body is to do in this step, if nothing is in its way. It starts as free fall. Stating both how far to go
 * and how fast to end is what makes a motion the same at every step rate. Directions must have unit length.
 */
export class Motor {
  /** m that it is to move. */
  readonly shift: Vec3 = new Vec3();
  /** m/s at the end of the step. */
  readonly velocity: Vec3 = new Vec3();
  /** rad/s throughout the step. In 2D it is about z. */
  readonly angularVelocity: Vec3 = new Vec3();
  /** The ground that bears the character, and so feels its weight. */
  support: SurfaceHit | null = null;
  /** @internal */
  private readonly context: CharacterContext;

  /** @internal */
  constructor(context: CharacterContext) {
    this.context = context;
  }

  /** Goes back to free fall. */
  reset(): void {
    const { velocity, gravity, seconds } = this.context;
    velocity.addScaled(gravity, seconds, this.velocity);
    velocity.add(this.velocity, this.shift).scale(seconds / 2, this.shift);
  }

  /** Goes back to free fall along one direction. Along `context.up`, this takes the vertical from the basis. */
  resetAlong(direction: Vec3): void {
    const { velocity, gravity, seconds } = this.context;
    const speed = velocity.dot(direction);
    const gain = gravity.dot(direction) * seconds;
    this.follow(direction, (speed + gain / 2) * seconds, speed + gain);
  }

  /** Adds m/s, at the start of the step. */
  boost(change: Vec3): void {
    this.velocity.add(change, this.velocity);
    this.shift.addScaled(change, this.context.seconds, this.shift);
  }

  /** Adds m/s², all through the step. */
  accelerate(acceleration: Vec3): void {
    const { seconds } = this.context;
    this.velocity.addScaled(acceleration, seconds, this.velocity);
    this.shift.addScaled(acceleration, (seconds * seconds) / 2, this.shift);
  }

  cancelGravity(): void {
    this.accelerate(this.context.gravity.negate(across));
  }

  /** Along one direction, moves by `distance` and ends at `speed`, whatever was planned. */
  follow(direction: Vec3, distance: number, speed: number): void {
    this.shift.addScaled(direction, distance - this.shift.dot(direction), this.shift);
    this.velocity.addScaled(direction, speed - this.velocity.dot(direction), this.velocity);
  }

  /** Along one direction, goes from the body's speed to `speed` at `acceleration` and stays there, gravity or not. */
  approach(direction: Vec3, speed: number, acceleration: number): void {
    const { velocity, seconds } = this.context;
    const start = velocity.dot(direction);
    const most = acceleration * seconds;
    const change = Math.min(Math.max(speed - start, -most), most);
    const share = change === 0 ? 0 : Math.abs(change) / most;
    this.follow(direction, (start + change * (1 - share / 2)) * seconds, start + change);
  }

  /** Trims the motion along `direction`, so that the body's origin does not pass `point`. */
  stopAt(direction: Vec3, point: Vec3): void {
    const room = Math.max(point.sub(this.context.position, across).dot(direction), 0);
    if (this.shift.dot(direction) > room) this.follow(direction, room, 0);
  }

  /** Turns about up, at no more than `rate` rad/s, to point the body's -Z along `forward`. Zero, or 2D, does nothing. */
  face(forward: Vec3, rate: number = Infinity): void {
    const { up, rotation, seconds, dimension } = this.context;
    if (dimension === 2 || forward.cross(up, across).lengthSquared() === 0) return;
    rotation.mulVec3(FORWARD, heading);
    arc.sine = heading.dot(across);
    arc.cosine = heading.dot(forward) - heading.dot(up) * forward.dot(up);
    arc.measure();
    const wanted = Math.min(Math.max(arc.angle / seconds, -rate), rate);
    this.angularVelocity.addScaled(up, wanted - this.angularVelocity.dot(up), this.angularVelocity);
  }
}
