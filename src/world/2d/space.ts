import type { Shape } from '../../geometry/2d/index.js';
import * as geometry from '../../geometry/2d/index.js';
import { pairQueries } from '../../geometry/2d/internal.js';
import { checkFinite } from '../../input/checks.js';
import { readVec2, type Vec2Like } from '../../input/vectors.js';
import { Isometry2, Mat3, Quat, Vec2, Vec3 } from '../../math/index.js';
import { checkMass } from '../bodies/settings.js';
import { uploadShape } from '../colliders/built-in.js';
import { binary, constants, enums, layouts } from '../generated/kernel-2d.js';
import type { Kernel } from '../kernel/kernel.js';
import { checkOut, type Principal, type WorldSpace } from '../space.js';
import { angleOf, turnBy } from './angles.js';
import type { World2 } from './dimension.js';
import { outline } from './outline.js';
import { partsOf } from './parts.js';
import { uploadOwn } from './upload.js';

// Results are written field by field, so that a three.js vector can be `out`. Adding zero turns -0 into 0.
function vector(from: Vec3, out: Vec2 = new Vec2()): Vec2 {
  checkOut(out);
  out.x = from.x + 0;
  out.y = from.y + 0;
  return out;
}

/** Only the moment about z counts, so it stands for all three. */
function principalOf(moment: number): Principal {
  return { moments: new Vec3(moment, moment, moment), frame: Quat.IDENTITY };
}

export const space: WorldSpace<World2> = {
  dimension: 2,
  build: { binary, constants, enums, layouts },
  geometry,
  pairQueries: pairQueries as unknown as WorldSpace<World2>['pairQueries'],
  linearAxes: [0, 1],
  angularAxes: [2],
  hingeAxis: 2,
  poseSize: 3,

  readVector(value: Vec2Like, name: string, out: Vec3): Vec3 {
    readVec2(value, name, out).z = 0;
    return out;
  },

  readAngular: (value: number, name: string, out: Vec3): Vec3 => out.set(0, 0, checkFinite(value, name)),
  readRotation: (value: number, name: string, out: Quat): Quat => turnBy(checkFinite(value, name), out),
  readInertia: (value: number, name: string): Principal => principalOf(checkMass(value, name)),
  vector,
  angular: (from: Vec3): number => from.z + 0,
  rotation: angleOf,

  isometry(position: Vec3, turn: Quat, out: Isometry2 = new Isometry2()): Isometry2 {
    checkOut(out?.position);
    vector(position, out.position);
    out.rotation = angleOf(turn);
    return out;
  },

  inertia: (from: Mat3): number => from.zz,

  writePose(position: Vec3, turn: Quat, out: { [index: number]: number }, offset: number): void {
    out[offset] = position.x;
    out[offset + 1] = position.y;
    out[offset + 2] = angleOf(turn);
  },

  tensorOf: (inertia: number): Mat3 => Mat3.fromDiagonal(new Vec3(inertia, inertia, inertia)),
  principalOf: (tensor: Mat3): Principal => principalOf(tensor.zz),
  partsOf,
  upload: (kernel: Kernel, shape: Shape): number => uploadShape(kernel, space, shape, uploadOwn),
  outline,
};
