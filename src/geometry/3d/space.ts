import { type QuatLike, readQuat, readVec3, type Vec3Like } from '../../input/vectors.js';
import { Isometry3, Mat3, Quat, Vec3 } from '../../math/index.js';
import type { Frame } from '../base/frame.js';
import { Moments } from '../base/moments.js';
import { checkMagnitude, type Dimension, type MassPropertiesOf, type PoseOf, type Space } from '../base/space.js';
import { Vector } from '../base/vector.js';
import type { Shape } from './shape.js';

/** The types of 3D geometry. */
export interface Three extends Dimension {
  readonly count: 3;
  readonly vector: Vec3;
  readonly vectorLike: Vec3Like;
  readonly rotationLike: QuatLike;
  readonly angularVelocity: Vec3Like;
  readonly isometry: Isometry3;
  readonly inertia: Mat3;
  readonly shape: Shape;
}

/** A position and a rotation, either of which may be left out. An `Isometry3` is one. */
export type Pose = PoseOf<Three>;
export type MassProperties = MassPropertiesOf<Three>;
/** Points as a flat list of x, y, z, or as a list of vectors. */
export type Points = ArrayLike<number> | readonly Vec3Like[];

const NO_TURN = new Quat(0, 0, 0, 1);
const turn = new Quat(0, 0, 0, 1);

/** @internal */
export const space: Space<Three> = {
  dimension: 3,

  readVector(value: Vec3Like, name: string, out: Vector): Vector {
    return checkMagnitude(readVec3(value, name, out), name);
  },

  readRotation(value: QuatLike | undefined, name: string, out: Frame): void {
    out.setRotation(value === undefined ? NO_TURN : readQuat(value, name, turn));
  },

  readAngularVelocity(value: Vec3Like, name: string, out: Vector): void {
    space.readVector(value, name, out);
  },

  // Adding zero turns -0 into 0.
  vector(from: Vector, out: Vec3 = new Vec3(0, 0, 0)): Vec3 {
    out.x = from.x + 0;
    out.y = from.y + 0;
    out.z = from.z + 0;
    return out;
  },

  angularVelocity(from: Vector): Vec3 {
    return space.vector(from);
  },

  isometry({ xAxis, yAxis, zAxis, origin }: Frame): Isometry3 {
    const matrix = Mat3.fromArray([xAxis, yAxis, zAxis].flatMap(({ x, y, z }) => [x, y, z]));
    return new Isometry3(space.vector(origin), Quat.fromMat3(matrix));
  },

  massProperties({ volume, reference, squares, products }: Moments, density: number): MassProperties {
    const { x: xx, y: yy, z: zz } = squares;
    const { x: yz, y: zx, z: xy } = products;
    const entries = [yy + zz, -xy, -zx, -xy, zz + xx, -yz, -zx, -yz, xx + yy];
    const inertia = Mat3.fromArray(entries.map((entry) => entry * density + 0));
    return { mass: volume * density, centerOfMass: space.vector(reference), inertia };
  },

  moments({ mass, centerOfMass, inertia }: MassProperties): Moments {
    const moments = new Moments(space.readVector(centerOfMass, 'centerOfMass', new Vector()));
    const [xx, xy, zx, , yy, yz, , , zz] = inertia.toArray();
    moments.volume = mass;
    moments.squares.set((yy + zz - xx) / 2, (zz + xx - yy) / 2, (xx + yy - zz) / 2);
    moments.products.set(-yz, -zx, -xy);
    return moments;
  },
};
