import { cos, sin } from '../../math/index.js';
import { Frame } from '../base/frame.js';
import { Vector } from '../base/vector.js';

const turn = new Frame();
const quaternion = { x: 0.5, y: 0.5, z: 0.5, w: 0.5 };

/** A steady motion: a turn about a centre that moves in a straight line. */
export class Screw {
  readonly center: Vector = new Vector();
  readonly linear: Vector = new Vector();
  readonly angular: Vector = new Vector();
  /** The length of `angular`. */
  spin: number = 0;

  /** Where `frame` has got to after `clock.time`. */
  carry(frame: Frame, clock: { readonly time: number }, out: Frame): Frame {
    const { origin } = out.copy(frame);
    const { linear } = this;
    if (this.spin * clock.time !== 0) {
      this.setTurn(clock);
      origin.setDifference(origin, this.center);
      out.setProduct(turn, out);
    }
    origin.x += linear.x * clock.time;
    origin.y += linear.y * clock.time;
    origin.z += linear.z * clock.time;
    return out;
  }

  private setTurn({ time }: { readonly time: number }): void {
    const { angular, spin } = this;
    const sine = sin((spin * time) / 2) / spin;
    quaternion.x = angular.x * sine;
    quaternion.y = angular.y * sine;
    quaternion.z = angular.z * sine;
    quaternion.w = cos((spin * time) / 2);
    turn.setRotation(quaternion);
    turn.origin.copy(this.center);
  }
}
