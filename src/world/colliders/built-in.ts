// Gives the kernel the kinds of shape that both dimensions have.
import { Vec3 } from '../../math/index.js';
import type { WorldDimension } from '../dimension.js';
import type { Kernel } from '../kernel/kernel.js';
import type { WorldSpace } from '../space.js';
import { checkShapeSize, stageGeometry, uploadPrimitive, uploadUserShape } from './upload.js';

/** A polytope with three numbers for each corner and for the normal of each face. */
export interface Polytope {
  readonly corners: ArrayLike<number> & Iterable<number>;
  readonly faces: readonly (readonly number[])[];
  readonly normals: readonly number[];
}

/** Uploads the kinds that one dimension has in its own way. `rounding` is what the shapes around it have added. */
export type OwnUpload<D extends WorldDimension> = (
  kernel: Kernel,
  shape: D['shape'],
  rounding: number,
) => number | null;

export function uploadHull(kernel: Kernel, { corners, faces, normals }: Polytope, radius: number): number {
  const blocks = faces.reduce((sum: number, face: readonly number[]): number => sum + Math.ceil(face.length / 4), 0);
  const loops = faces.flatMap((face: readonly number[]): number[] => [face.length, ...face]);
  checkShapeSize(radius);
  const staged = stageGeometry(kernel, [...corners, ...normals], loops);
  kernel.putNumber(0, radius);
  return kernel.calls.createHull(staged, corners.length / 3, faces.length, blocks);
}

/** The fields of a ball, a capsule, a cuboid, a half-space and a rounded shape, in either dimension. */
interface Sizes<D extends WorldDimension> {
  readonly halfHeight?: number;
  readonly radius: number;
  readonly halfExtents: D['vector'];
  readonly normal: D['vector'];
  readonly inner: D['shape'];
}

function uploadBuiltIn<D extends WorldDimension>(
  kernel: Kernel,
  space: WorldSpace<D>,
  shape: D['shape'],
  rounding: number,
  uploadOwn: OwnUpload<D>,
): number | null {
  const { halfHeight = 0, radius, halfExtents, normal, inner } = shape as object as Sizes<D>;
  switch (shape.kind) {
    case 'ball':
    case 'capsule':
      return uploadPrimitive(
        kernel,
        halfHeight > 0 ? 'Capsule' : 'Ball',
        new Vec3(0, halfHeight, 0),
        radius + rounding,
        0,
      );
    case 'cuboid': {
      const core = space.readVector(halfExtents, 'halfExtents', new Vec3());
      return uploadPrimitive(kernel, 'Box', core, rounding, Math.min(...core.toArray().slice(0, space.dimension)));
    }
    case 'halfSpace':
      return uploadPrimitive(kernel, 'HalfSpace', space.readVector(normal, 'normal', new Vec3()), 0, 0);
    case 'rounded':
      return uploadBuiltIn(kernel, space, inner, radius + rounding, uploadOwn);
    default:
      return uploadOwn(kernel, shape, rounding);
  }
}

/** Gives the kernel a shape that has no parts, and returns its address. */
export function uploadShape<D extends WorldDimension>(
  kernel: Kernel,
  space: WorldSpace<D>,
  shape: D['shape'],
  uploadOwn: OwnUpload<D>,
): number {
  return uploadBuiltIn(kernel, space, shape, 0, uploadOwn) ?? uploadUserShape(kernel, space, shape);
}
