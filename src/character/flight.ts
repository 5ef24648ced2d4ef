import { checkNonNegative } from '../input/checks.js';

/**
 * Vertical motion under a gravity that depends on the speed, solved exactly. From the top, the bands are: rising at
 * `fastAbove` or more, rising, rising at under `slowBelow`, and falling. Gravities are in m/s², downward.
 */
export class Flight {
  fastGravity = 0;
  risingGravity = 0;
  slowGravity = 0;
  fallingGravity = 0;
  /** m/s. Where the two bands overlap, the slow one counts. */
  fastAbove: number = Infinity;
  slowBelow = 0;
  /** m/s upward. `advance` changes it. */
  speed = 0;
  /** m that the last `advance` rose by. */
  rise = 0;

  /** Gives every band the same gravity. */
  setGravity(gravity: number): this {
    this.fastGravity = this.risingGravity = this.slowGravity = this.fallingGravity = gravity;
    return this;
  }

  /** The upward speed that peaks after `height`. A band from v₁ to v₂ takes up (v₂² - v₁²) / 2g of it. */
  launchSpeed(height: number): number {
    let left = checkNonNegative(height, 'height');
    let speed = 0;
    for (let band = 0; ; band++) {
      const gravity = band === 0 ? this.slowGravity : band === 1 ? this.risingGravity : this.fastGravity;
      const top = band === 0 ? this.slowBelow : band === 1 ? Math.max(this.fastAbove, speed) : Infinity;
      const reached = Math.sqrt(speed * speed + 2 * gravity * left);
      if (!(reached > top)) return reached;
      left -= (top * top - speed * speed) / (2 * gravity);
      speed = top;
    }
  }

  /** s from an upward speed to the peak. */
  riseTime(speed: number): number {
    const slow = Math.min(speed, this.slowBelow);
    const fast = Math.max(speed - Math.max(this.fastAbove, slow), 0);
    const time = (span: number, gravity: number): number => (span > 0 ? span / gravity : 0);
    return time(slow, this.slowGravity) + time(speed - slow - fast, this.risingGravity) + time(fast, this.fastGravity);
  }

  /** Flies on for the length of a step. */
  advance(step: { readonly seconds: number }): void {
    const fastAbove = Math.max(this.fastAbove, this.slowBelow);
    let left = step.seconds;
    this.rise = 0;
    for (let band = 0; band < 4; band++) {
      const { speed } = this;
      const floor = band === 0 ? fastAbove : band === 1 ? this.slowBelow : band === 2 ? 0 : -Infinity;
      if (speed <= floor) continue;
      const gravity =
        band === 0
          ? this.fastGravity
          : band === 1
            ? this.risingGravity
            : band === 2
              ? this.slowGravity
              : this.fallingGravity;
      const time = Math.min((speed - floor) / gravity, left);
      this.speed = time < left ? floor : speed - gravity * time;
      this.rise += ((speed + this.speed) / 2) * time;
      left -= time;
    }
  }
}
