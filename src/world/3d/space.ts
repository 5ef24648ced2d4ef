import { invalid } from '../../errors/index.js';
import * as geometry from '../../geometry/3d/index.js';
import { Compound, type Shape } from '../../geometry/3d/index.js';
import { pairQueries } from '../../geometry/3d/internal.js';
import { readQuat, readVec3 } from '../../input/vectors.js';
import { Isometry3, Mat3, Quat, Vec3 } from '../../math/index.js';
import { uploadShape } from '../colliders/built-in.js';
import type { Leaf } from '../colliders/leaves.js';
import { binary, constants, enums, layouts } from '../generated/kernel-3d.js';
import type { Kernel } from '../kernel/kernel.js';
import { checkOut, type WorldSpace } from '../space.js';
import type { World3 } from './dimension.js';
import { outline } from './outline.js';
import { principalOf, readInertia } from './principal.js';
import { uploadOwn } from './upload.js';

// Results are written field by field, so that a three.js vector can be `out`. Adding zero turns -0 into 0.
function vector(from: Vec3, out: Vec3 = new Vec3()): Vec3 {
  checkOut(out);
  out.x = from.x + 0;
  out.y = from.y + 0;
  out.z = from.z + 0;
  return out;
}

function rotation(from: Quat, out: Quat = new Quat()): Quat {
  checkOut(out);
  out.x = from.x + 0;
  out.y = from.y + 0;
  out.z = from.z + 0;
  out.w = from.w + 0;
  return out;
}

export const space: WorldSpace<World3> = {
  dimension: 3,
  build: { binary, constants, enums, layouts },
  geometry,
  pairQueries: pairQueries as unknown as WorldSpace<World3>['pairQueries'],
  linearAxes: [0, 1, 2],
  angularAxes: [0, 1, 2],
  hingeAxis: 0,
  poseSize: 7,

  readVector: readVec3,
  readAngular: readVec3,
  readRotation: readQuat,
  readInertia,
  vector,
  angular: vector,
  rotation,

  isometry(position: Vec3, turn: Quat, out: Isometry3 = new Isometry3()): Isometry3 {
    checkOut(out?.position);
    checkOut(out.rotation);
    vector(position, out.position);
    rotation(turn, out.rotation);
    return out;
  },

  inertia(from: Mat3, out: Mat3 = new Mat3()): Mat3 {
    if (!(out instanceof Mat3)) throw invalid('out', 'a Mat3', out);
    return out.copy(from);
  },

  writePose(position: Vec3, turn: Quat, out: { [index: number]: number }, offset: number): void {
    out[offset] = position.x;
    out[offset + 1] = position.y;
    out[offset + 2] = position.z;
    out[offset + 3] = turn.x;
    out[offset + 4] = turn.y;
    out[offset + 5] = turn.z;
    out[offset + 6] = turn.w;
  },

  tensorOf: (inertia: Mat3): Mat3 => inertia,
  principalOf,

  partsOf(shape: Shape): Leaf<World3>[] | null {
    return shape instanceof Compound
      ? shape.parts.map((part): Leaf<World3> => ({ shape: part.shape, placement: part }))
      : null;
  },

  upload: (kernel: Kernel, shape: Shape): number => uploadShape(kernel, space, shape, uploadOwn),
  outline,
};
