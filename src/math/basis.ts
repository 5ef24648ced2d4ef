// The three axes of a linear map, which a Mat3 and the upper left of a Mat4 hold under the same names.
import { assertions, assertUnit } from './assertions.js';
import type { Mat4 } from './mat4.js';
import type { Quat } from './quat.js';
import { Vec3 } from './vec3.js';

/** A scale, then a rotation, then a translation. */
export interface ScaleRotationTranslation {
  scale: Vec3;
  rotation: Quat;
  translation: Vec3;
}

type Basis = Record<`${'x' | 'y' | 'z'}${'x' | 'y' | 'z'}`, number>;

const axes: Vec3[] = [new Vec3(), new Vec3(), new Vec3()];
const pair: [Vec3, Vec3] = [new Vec3(), new Vec3()];
const lengths: Float64Array = new Float64Array(3);
const normal: Vec3 = new Vec3();

/** Gives a direction to each axis that a scale of zero has collapsed, keeping the frame right-handed. */
function completeAxes(): void {
  let kept = 0;
  while (kept < 3 && axes[kept].equals(Vec3.ZERO)) kept++;
  if (kept === 3) {
    axes[0].set(1, 0, 0);
    axes[1].set(0, 1, 0);
  }
  const first = axes[kept % 3];
  const second = axes[(kept + 1) % 3];
  const third = axes[(kept + 2) % 3];
  if (second.equals(Vec3.ZERO)) {
    if (third.equals(Vec3.ZERO)) third.copy(first.anyOrthonormalPair(pair)[1]);
    third.cross(first, second);
  }
  first.cross(second, third);
}

/** Splits a basis with no shear into a scale and then a rotation. A mirror shows as a negative `scale.x`. */
export function splitBasis(basis: Basis, scale: Vec3, rotation: Quat): Quat {
  const x = axes[0].set(basis.xx, basis.xy, basis.xz);
  const y = axes[1].set(basis.yx, basis.yy, basis.yz);
  const z = axes[2].set(basis.zx, basis.zy, basis.zz);
  for (let index = 0; index < 3; index++) {
    const axis = axes[index];
    const length = axis.length();
    lengths[index] = length;
    if (length !== 0) axis.set(axis.x / length, axis.y / length, axis.z / length);
  }
  scale.set(lengths[0], lengths[1], lengths[2]);
  if (scale.x === 0 || scale.y === 0 || scale.z === 0) completeAxes();
  else if (x.dot(y.cross(z, normal)) < 0) {
    x.negate(x);
    scale.x = -scale.x;
  }
  return axesToRotation(x, y, z, rotation);
}

/** Shepperd's method: each branch is the quaternion times four of one component, which is at least 1/2 in size. */
function axesToRotation(x: Vec3, y: Vec3, z: Vec3, out: Quat): Quat {
  if (z.z <= 0 && x.x >= y.y) out.set(1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y);
  else if (z.z <= 0) out.set(x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z);
  else if (x.x + y.y <= 0) out.set(x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x);
  else out.set(y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z);
  return out.normalize(out);
}

/** Writes a scale and then a rotation to the axes of `out`. */
export function composeBasis<Out extends Basis>(scale: Vec3, rotation: Quat, out: Out): Out {
  if (assertions.enabled) assertUnit(rotation, 'rotation');
  const { x, y, z, w } = rotation;
  out.xx = scale.x * (1 - 2 * (y * y + z * z));
  out.xy = scale.x * 2 * (x * y + w * z);
  out.xz = scale.x * 2 * (x * z - w * y);
  out.yx = scale.y * 2 * (x * y - w * z);
  out.yy = scale.y * (1 - 2 * (x * x + z * z));
  out.yz = scale.y * 2 * (y * z + w * x);
  out.zx = scale.z * 2 * (x * z + w * y);
  out.zy = scale.z * 2 * (y * z - w * x);
  out.zz = scale.z * (1 - 2 * (x * x + y * y));
  return out;
}

/** Keeps the axes of `out` and writes the rest of an affine matrix around them. */
export function placeBasis(out: Mat4, translation: Vec3): Mat4 {
  out.xw = out.yw = out.zw = 0;
  out.wx = translation.x;
  out.wy = translation.y;
  out.wz = translation.z;
  out.ww = 1;
  return out;
}
