import { pow, Vec3 } from '../../math/index.js';
import type { CharacterContext } from '../context.js';
import { sliceCount } from '../slices.js';
import { Copied } from '../state.js';

/** m/s. A frontier that gives way by less has not moved. */
const LEAST_PROGRESS = 1e-5;

/**
 * Keeps a basis from undoing a push at once. Along the push, the frontier is the lowest speed so far, and the base
 * the speed from before. The nearer the frontier is to where it began, the harder it is to slow down.
 */
export class VelocityBoundary extends Copied {
  readonly direction: Vec3 = new Vec3();
  /** m/s */
  base = 0;
  frontier = 0;
  /** s for which the frontier has not moved. */
  stillTime = 0;
  /** @internal */
  private span = 0;

  /** Sets it up for a push that changes the velocity from `before` by `change`. */
  raise(before: Vec3, change: Vec3): void {
    this.span = change.length();
    this.base = before.dot(change.normalizeOrZero(this.direction));
    this.frontier = this.base + this.span;
    this.stillTime = 0;
  }

  /** Whether the push has been undone. */
  isCleared(): boolean {
    return this.frontier <= this.base + 1e-4 * this.span;
  }

  /** Has the frontier follow the body's speed down. Call it in each step after the push. */
  update(context: CharacterContext): void {
    const speed = context.velocity.dot(this.direction);
    this.stillTime = speed < this.frontier - LEAST_PROGRESS * context.lengthUnit ? 0 : this.stillTime + context.seconds;
    this.frontier = Math.min(this.frontier, speed);
  }

  /** Softens what the motor does past the frontier, towards `acceleration` m/s². `exponent` makes that fade sooner. */
  resist(context: CharacterContext, acceleration: number, exponent: number): void {
    const { motor, seconds } = context;
    const start = context.velocity.dot(this.direction);
    const end = motor.velocity.dot(this.direction);
    if (this.isCleared() || end >= this.frontier) return;
    // If the motor reaches its speed early, its shift tells how hard it brakes until then.
    const late = (motor.shift.dot(this.direction) - end * seconds) / (start - end);
    const braking = (start - end) / Math.min(Math.max(2 * late, 1e-6), seconds);
    const slices = sliceCount(seconds);
    const slice = seconds / slices;
    let speed = start;
    let distance = 0;
    for (let index = 0; index < slices; index++) {
      const strength = speed > this.frontier ? 0 : pow(Math.max(speed - this.base, 0) / this.span, exponent);
      const rate = Math.min(braking, (1 - strength) * braking + strength * acceleration);
      const next = Math.max(speed - rate * slice, speed > this.frontier ? this.frontier : end);
      distance += ((speed + next) / 2) * slice;
      speed = next;
    }
    motor.follow(this.direction, distance, speed);
  }
}
