// As in trigonometry.ts, the work is done in place on one record, so that no double is boxed.

const ARCTANGENT_OF_HALF: number = 0.4636476090008061;
// What rounding to a double took from atan(1/2) and from π.
const ARCTANGENT_OF_HALF_REST: number = 2.2698777452961687e-17;
const PI_REST: number = 1.2246467991473532e-16;

class Direction {
  x: number = Number.NaN;
  y: number = Number.NaN;
  angle: number = Number.NaN;

  evaluate(): this {
    const run = Math.abs(this.x);
    const rise = Math.abs(this.y);
    const steep = rise > run;
    // The slope folded into the first octant. Equal sizes cover 0 / 0 and ∞ / ∞.
    let t = steep ? run / rise : rise === run ? Math.sign(rise) : rise / run;

    // atan t = atan c + atan((t - c) / (1 + ct)), where c = 0, 1/2 or 1 leaves at most 1/4.
    let base = 0;
    let rest = 0;
    if (t > 0.75) {
      t = (t - 1) / (t + 1);
      base = Math.PI / 4;
      rest = PI_REST / 4;
    } else if (t > 0.25) {
      t = (2 * t - 1) / (t + 2);
      base = ARCTANGENT_OF_HALF;
      rest = ARCTANGENT_OF_HALF_REST;
    }

    // A Chebyshev fit up to 1/4, in z = t², of (atan t - t) / t³.
    const z = t * t;
    const zz = z * z;
    const high = -0.06658687414697743 + z * 0.057529943904780285 + zz * -0.041034266985419496;
    const middle = -0.09090902874969416 + z * 0.07692017877237385 + zz * high;
    const low = -1 / 3 + z * 0.19999999999998933 + zz * (-0.1428571428525851 + z * 0.11111111035986847);
    let angle = base + (t + (t * z * (low + zz * zz * middle) + rest));

    if (steep) angle = Math.PI / 2 - (angle - PI_REST / 2);
    const leftward = this.x < 0 || Object.is(this.x, -0);
    const downward = this.y < 0 || Object.is(this.y, -0);
    if (leftward) angle = steep ? Math.PI - angle : Math.PI - (angle - PI_REST);
    this.angle = downward ? -angle : angle;
    return this;
  }
}

const direction: Direction = /* @__PURE__ */ new Direction();

/** The angle of the point (x, y), from -π to π, with the same bits on every engine. */
export function atan2(y: number, x: number): number {
  const shared = direction;
  shared.x = x;
  shared.y = y;
  return shared.evaluate().angle;
}

/** The arcsine, from -π/2 to π/2, with the same bits on every engine. */
export function asin(x: number): number {
  return atan2(x, Math.sqrt((1 - x) * (1 + x)));
}

/** The arccosine, from 0 to π, with the same bits on every engine. */
export function acos(x: number): number {
  return atan2(Math.sqrt((1 - x) * (1 + x)), x);
}
