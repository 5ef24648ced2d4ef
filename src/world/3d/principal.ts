import { invalid } from '../../errors/index.js';
import { checkOptions } from '../../input/checks.js';
import { readQuat, type Vec3Like } from '../../input/vectors.js';
import { Mat3, Quat, Vec3 } from '../../math/index.js';
import { checkMass } from '../bodies/settings.js';
import type { Principal } from '../space.js';
import type { InertiaLike } from './dimension.js';

/** Moments this close count as equal, which spares a cube or a ball all gyroscopic work. */
const SAME_MOMENT = 1e-6;
const SWEEPS = 12;

/** Renames the axes so that y has the middle moment, as the kernel expects. */
function ordered(moments: readonly number[], frame: Quat): Principal {
  const [x, y, z] = moments;
  if (Math.max(x, y, z) <= Math.min(x, y, z) * (1 + SAME_MOMENT))
    return { moments: new Vec3(y, y, y), frame: Quat.IDENTITY };
  const isMiddle = (value: number, a: number, b: number): boolean => Math.min(a, b) <= value && value <= Math.max(a, b);
  if (isMiddle(y, x, z)) return { moments: new Vec3(x, y, z), frame };
  // A third of a turn about the diagonal cycles the axes.
  if (isMiddle(z, x, y)) return { moments: new Vec3(y, z, x), frame: frame.mul(new Quat(0.5, 0.5, 0.5, 0.5)) };
  return { moments: new Vec3(z, x, y), frame: frame.mul(new Quat(-0.5, -0.5, -0.5, 0.5)) };
}

/** Jacobi's method: turn about each axis in turn until the entries off the diagonal are gone. */
export function principalOf(tensor: Mat3): Principal {
  let frame = Quat.IDENTITY;
  let entries = tensor.toArray();
  const negligible = 1e-12 * (Math.abs(tensor.xx) + Math.abs(tensor.yy) + Math.abs(tensor.zz));
  for (let turn = 0; turn < 3 * SWEEPS; turn++) {
    const [first, second] = [(turn + 1) % 3, (turn + 2) % 3];
    const product = entries[3 * first + second];
    if (Math.abs(product) <= negligible) continue;
    const cotangent = (entries[4 * first] - entries[4 * second]) / (2 * product);
    const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
    const rotation = [0, 0, 0, 1 + Math.sqrt(1 + tangent * tangent)];
    rotation[turn % 3] = tangent;
    frame = frame.mul(Quat.fromArray(rotation).normalize()).normalize();
    const axes = Mat3.fromQuat(frame);
    entries = axes.transpose().mul(tensor).mul(axes).toArray();
  }
  return ordered([entries[0], entries[4], entries[8]], frame);
}

function readMoments(value: Vec3Like, name: string): number[] {
  const given = value as Partial<Vec3> & ArrayLike<number>;
  const moments = typeof given?.length === 'number' ? Array.from(given) : [given?.x, given?.y, given?.z];
  if (moments.length !== 3) throw invalid(name, 'a Mat3, three principal moments or { moments, rotation }', value);
  return moments.map((moment: unknown): number => checkMass(moment, `each moment of ${name}`));
}

export function readInertia(value: InertiaLike, name: string): Principal {
  if (value instanceof Mat3) {
    const tolerance = SAME_MOMENT * Math.abs(value.xx + value.yy + value.zz);
    if (!value.isFinite() || !value.absDiffEq(value.transpose(), tolerance))
      throw invalid(name, 'a finite, symmetric matrix', value.toArray());
    const principal = principalOf(value);
    readMoments(principal.moments, name);
    return principal;
  }
  if (typeof value !== 'object' || !('moments' in value)) return ordered(readMoments(value, name), Quat.IDENTITY);
  const { moments, rotation = Quat.IDENTITY } = checkOptions(value, name, ['moments', 'rotation']);
  return ordered(readMoments(moments, `${name}.moments`), readQuat(rotation, `${name}.rotation`, new Quat()));
}
