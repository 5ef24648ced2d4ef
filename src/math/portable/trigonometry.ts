// V8 boxes a double that crosses a call which it did not inline. So the work is done in place on one record, behind
// wrappers small enough that it always inlines them.
import { reduceHugeAngle } from './huge-angles.js';

// Cody and Waite: π/2 in pieces of 33 bits, whose products with a count below 2^20 are exact.
const QUARTER_TURN_1: number = 1.5707963267341256;
const QUARTER_TURN_2: number = 6.077100506303966e-11;
const QUARTER_TURN_3: number = 2.0222662487111665e-21;
const QUARTER_TURN_4: number = 8.4784276603689e-32;
const HUGE_ANGLE: number = 1e6;

class CirclePoint {
  angle: number = Number.NaN;
  sine: number = Number.NaN;
  cosine: number = Number.NaN;

  /** Takes whole quarter turns out of `angle`, which leaves at most π/4, and gives their count. */
  private reduce(): number {
    const angle = this.angle;
    if (Math.abs(angle) < HUGE_ANGLE) {
      const n = Math.floor(angle * (2 / Math.PI) + 0.5);
      this.angle = angle - n * QUARTER_TURN_1 - n * QUARTER_TURN_2 - n * QUARTER_TURN_3 - n * QUARTER_TURN_4;
      return n & 3;
    }
    this.angle = Number.NaN;
    if (!Number.isFinite(angle)) return 0;
    const { quarterTurns, rest } = reduceHugeAngle(angle);
    this.angle = rest;
    return quarterTurns;
  }

  /** The polynomials are Chebyshev fits up to π/4, in z = x², of (sin x - x) / x³ and (cos x - 1 + z/2) / z². */
  evaluate(): this {
    const quarterTurns = Math.abs(this.angle) <= Math.PI / 4 ? 0 : this.reduce();
    const x = this.angle;
    const z = x * x;
    const zz = z * z;
    const sineHigh = 2.7557316102528646e-6 + z * -2.5051131840044124e-8 + zz * 1.5918128937554457e-10;
    const sineTail = -1 / 6 + z * (8.333333333330948e-3 + z * -1.9841269836758528e-4 + zz * sineHigh);
    const cosineHigh = -2.7557317271714906e-7 + z * 2.0876146265300598e-9 + zz * -1.138263220199036e-11;
    const cosineTail = 1 / 24 + z * (-1.3888888888887398e-3 + z * 2.480158729876566e-5 + zz * cosineHigh);
    const sine = x === 0 ? x : x + x * z * sineTail;
    const cosine = 1 - (0.5 * z - zz * cosineTail);
    const sign = 1 - (quarterTurns & 2);
    this.sine = sign * (quarterTurns & 1 ? cosine : sine);
    this.cosine = sign * (quarterTurns & 1 ? -sine : cosine);
    return this;
  }
}

const point: CirclePoint = /* @__PURE__ */ new CirclePoint();

/** Both at the price of one. The result is shared: read it before the next call. */
export function sinCos(angle: number): { readonly sine: number; readonly cosine: number } {
  const shared = point;
  shared.angle = angle;
  return shared.evaluate();
}

/** The sine of `x` radians, with the same bits on every engine. */
export function sin(x: number): number {
  return sinCos(x).sine;
}

/** The cosine of `x` radians, with the same bits on every engine. */
export function cos(x: number): number {
  return sinCos(x).cosine;
}

/** The tangent of `x` radians, with the same bits on every engine. */
export function tan(x: number): number {
  const { sine, cosine } = sinCos(x);
  return sine / cosine;
}
