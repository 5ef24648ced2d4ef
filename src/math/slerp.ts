import { assertions, assertUnit } from './assertions.js';
import { sinCos } from './portable/trigonometry.js';
import type { Quat } from './quat.js';

class Arc {
  /** The fraction of the way. It is a field because V8 would box an argument of a call too large to inline. */
  t: number = Number.NaN;

  /**
   * With h half the angle between the two, (to + from) / 2 cos h and (to - from) / 2 sin h are unit and at right
   * angles, and the result lies (2t - 1) h from the first towards the second. As h is at most π/4, it takes one
   * polynomial and no arccosine.
   */
  between(from: Quat, to: Quat, out: Quat): Quat {
    if (assertions.enabled) {
      assertUnit(from, 'the quaternion');
      assertUnit(to, 'other');
    }
    const dot = from.dot(to);
    const closeness = Math.abs(dot);
    let a = 1 - this.t;
    let b = this.t;
    if (closeness < 1 && a !== 0 && b !== 0) {
      const cosine = Math.sqrt(0.5 + 0.5 * closeness);
      const sine = Math.sqrt(0.5 - 0.5 * closeness);
      // A Chebyshev fit, in v = 1 - cos h, of (h / sin h - 1) / v.
      const v = 1 - cosine;
      const vv = v * v;
      const high = 0.0006082893086682361 + v * 0.0001356457952154037 + vv * 0.00028624328600944436;
      const middle =
        0.011544025959186412 + v * 0.005327778514066992 + vv * (0.002488614907884156 + v * 0.0011563299151701473);
      const low = 0.3333333333333334 + v * 0.13333333333325953 + vv * (0.057142857152906956 + v * 0.025396824864507506);
      const part = sinCos((b - a) * sine * (1 + v * (low + vv * vv * (middle + vv * vv * high))));
      const along = part.cosine * (0.5 / cosine);
      const across = part.sine * (0.5 / sine);
      a = along - across;
      b = along + across;
    }
    if (dot < 0) b = -b;
    return out.set(a * from.x + b * to.x, a * from.y + b * to.y, a * from.z + b * to.z, a * from.w + b * to.w);
  }
}

export const arc: Arc = /* @__PURE__ */ new Arc();
