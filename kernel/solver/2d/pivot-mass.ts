import { WideVector } from '../../math/2d/wide';
import { addProduct, mul, negate, reciprocalOrZero, sub } from '../../math/lanes';
import { registers } from '../../memory/workspace';
import { JointFrames } from '../joint-frames';
import { armA, armB } from '../joint-pose';
import { massOf } from '../joint-row';

const turningA = registers<WideVector>();
const turningB = registers<WideVector>();

/** The impulse that gives a pivot some velocity, as the LDLᵀ factors of the reverse. */
@unmanaged
export class PivotMass {
  private x!: v128;
  private y!: v128;
  private yFromX!: v128;

  /** `inverseMass` is that of both bodies together. */
  @inline set(inverseMass: WideVector, frames: JointFrames): void {
    turningA.setScaled(armA, frames.inertiaA.zz);
    turningB.setScaled(armB, frames.inertiaB.zz);
    const xx = addProduct(addProduct(inverseMass.x, turningA.y, armA.y), turningB.y, armB.y);
    const yy = addProduct(addProduct(inverseMass.y, turningA.x, armA.x), turningB.x, armB.x);
    const xy = negate(addProduct(mul(turningA.x, armA.y), turningB.x, armB.y));
    const x = reciprocalOrZero(xx);
    const yFromX = mul(xy, x);
    this.x = x;
    this.y = massOf(sub(yy, mul(yFromX, xy)), yy);
    this.yFromX = yFromX;
  }

  @inline multiply(velocity: WideVector, out: WideVector): void {
    const y = mul(sub(velocity.y, mul(this.yFromX, velocity.x)), this.y);
    out.set(sub(mul(velocity.x, this.x), mul(this.yFromX, y)), y);
  }
}
