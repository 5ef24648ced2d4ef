import { WideInertia, WideVector } from '../../math/3d/wide';
import { add, addProduct, mul, reciprocalOrZero, sub, zero } from '../../math/lanes';
import { registers } from '../../memory/workspace';
import { JointFrames } from '../joint-frames';
import { armA, armB } from '../joint-pose';
import { massOf } from '../joint-row';

const coupling = registers<WideInertia>();

/** Adds how fast the end of an arm moves when it is pushed, through the turning of its body alone. @inline */
function addTurning(inertia: WideInertia, arm: WideVector): void {
  const xx = mul(arm.x, arm.x);
  const yy = mul(arm.y, arm.y);
  const zz = mul(arm.z, arm.z);
  const xy = mul(arm.x, arm.y);
  const yz = mul(arm.y, arm.z);
  const zx = mul(arm.z, arm.x);
  coupling.xx = add(coupling.xx, sub(addProduct(mul(inertia.yy, zz), inertia.zz, yy), mul(inertia.yz, add(yz, yz))));
  coupling.yy = add(coupling.yy, sub(addProduct(mul(inertia.zz, xx), inertia.xx, zz), mul(inertia.zx, add(zx, zx))));
  coupling.zz = add(coupling.zz, sub(addProduct(mul(inertia.xx, yy), inertia.yy, xx), mul(inertia.xy, add(xy, xy))));
  coupling.xy = add(
    coupling.xy,
    sub(addProduct(mul(inertia.yz, zx), inertia.zx, yz), addProduct(mul(inertia.zz, xy), inertia.xy, zz)),
  );
  coupling.yz = add(
    coupling.yz,
    sub(addProduct(mul(inertia.zx, xy), inertia.xy, zx), addProduct(mul(inertia.xx, yz), inertia.yz, xx)),
  );
  coupling.zx = add(
    coupling.zx,
    sub(addProduct(mul(inertia.xy, yz), inertia.yz, xy), addProduct(mul(inertia.yy, zx), inertia.zx, yy)),
  );
}

/** The impulse that gives a pivot some velocity, as the LDLᵀ factors of the reverse. */
@unmanaged
export class PivotMass {
  private x!: v128;
  private y!: v128;
  private z!: v128;
  private yFromX!: v128;
  private zFromX!: v128;
  private zFromY!: v128;

  /** `inverseMass` is that of both bodies together. */
  @inline set(inverseMass: WideVector, frames: JointFrames): void {
    coupling.xx = inverseMass.x;
    coupling.yy = inverseMass.y;
    coupling.zz = inverseMass.z;
    coupling.xy = coupling.yz = coupling.zx = zero();
    addTurning(frames.inertiaA, armA);
    addTurning(frames.inertiaB, armB);
    const x = reciprocalOrZero(coupling.xx);
    const yFromX = mul(coupling.xy, x);
    const zFromX = mul(coupling.zx, x);
    const y = massOf(sub(coupling.yy, mul(yFromX, coupling.xy)), coupling.yy);
    const mixed = sub(coupling.yz, mul(zFromX, coupling.xy));
    const zFromY = mul(mixed, y);
    this.x = x;
    this.y = y;
    this.z = massOf(sub(coupling.zz, addProduct(mul(zFromX, coupling.zx), zFromY, mixed)), coupling.zz);
    this.yFromX = yFromX;
    this.zFromX = zFromX;
    this.zFromY = zFromY;
  }

  @inline multiply(velocity: WideVector, out: WideVector): void {
    const restOfY = sub(velocity.y, mul(this.yFromX, velocity.x));
    const z = mul(sub(velocity.z, addProduct(mul(this.zFromX, velocity.x), this.zFromY, restOfY)), this.z);
    const y = sub(mul(restOfY, this.y), mul(this.zFromY, z));
    out.set(sub(mul(velocity.x, this.x), addProduct(mul(this.yFromX, y), this.zFromX, z)), y, z);
  }
}
