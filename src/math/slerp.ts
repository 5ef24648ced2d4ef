import { assertions, assertUnit } from './assertions.js';
import { atan2 } from './portable/inverse-trigonometry.js';
import { sinCos } from './portable/trigonometry.js';
import type { Quat } from './quat.js';
import { STRAIGHT_SQUARED } from './tolerances.js';

class Arc {
  /** The fraction of the way. It is a field because V8 would box an argument of a call too large to inline. */
  t: number = Number.NaN;

  /** Shoemake's weights are sin((1 - t)θ) / sin θ and sin(tθ) / sin θ. Expanding the first saves a sine. */
  between(from: Quat, to: Quat, out: Quat): Quat {
    if (assertions.enabled) {
      assertUnit(from, 'the quaternion');
      assertUnit(to, 'other');
    }
    const dot = from.dot(to);
    const cosine = Math.abs(dot);
    const sineSquared = (1 - cosine) * (1 + cosine);
    let a = 1 - this.t;
    let b = this.t;
    if (sineSquared > STRAIGHT_SQUARED && a !== 0) {
      const sine = Math.sqrt(sineSquared);
      const part = sinCos(b * atan2(sine, cosine));
      b = part.sine / sine;
      a = part.cosine - cosine * b;
    }
    if (dot < 0) b = -b;
    return out.set(a * from.x + b * to.x, a * from.y + b * to.y, a * from.z + b * to.z, a * from.w + b * to.w);
  }
}

export const arc: Arc = /* @__PURE__ */ new Arc();
