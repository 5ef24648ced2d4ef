import { checkFinite } from '../../input/checks.js';
import { readVec2, type Vec2Like } from '../../input/vectors.js';
import { atan2, cos, Isometry2, sin, Vec2 } from '../../math/index.js';
import type { Frame } from '../base/frame.js';
import { Moments } from '../base/moments.js';
import { checkMagnitude, type Dimension, type MassPropertiesOf, type PoseOf, type Space } from '../base/space.js';
import { Vector } from '../base/vector.js';
import type { Shape } from './shape.js';

/** The types of 2D geometry. */
export interface Two extends Dimension {
  readonly count: 2;
  readonly vector: Vec2;
  readonly vectorLike: Vec2Like;
  readonly rotationLike: number;
  readonly angularVelocity: number;
  readonly isometry: Isometry2;
  readonly inertia: number;
  readonly shape: Shape;
}

/** A position and a counter-clockwise angle, either of which may be left out. An `Isometry2` is one. */
export type Pose = PoseOf<Two>;
export type MassProperties = MassPropertiesOf<Two>;
/** Points as a flat list of x, y, or as a list of vectors. */
export type Points = ArrayLike<number> | readonly Vec2Like[];

/** @internal */
export const space: Space<Two> = {
  dimension: 2,

  readVector(value: Vec2Like, name: string, out: Vector): Vector {
    readVec2(value, name, out).z = 0;
    return checkMagnitude(out, name);
  },

  readRotation(value: number | undefined, name: string, out: Frame): void {
    if (value === undefined) out.xAxis.set(1, 0, 0);
    else out.xAxis.set(cos(checkFinite(value, name)), sin(value), 0);
    out.yAxis.set(-out.xAxis.y, out.xAxis.x, 0);
    out.zAxis.set(0, 0, 1);
  },

  readAngularVelocity(value: number, name: string, out: Vector): void {
    checkMagnitude(out.set(0, 0, checkFinite(value, name)), name);
  },

  // Adding zero turns -0 into 0.
  vector(from: Vector, out: Vec2 = new Vec2(0, 0)): Vec2 {
    out.x = from.x + 0;
    out.y = from.y + 0;
    return out;
  },

  angularVelocity(from: Vector): number {
    return from.z;
  },

  isometry({ xAxis, origin }: Frame): Isometry2 {
    return new Isometry2(space.vector(origin), atan2(xAxis.y, xAxis.x));
  },

  massProperties({ volume, reference, squares }: Moments, density: number): MassProperties {
    const inertia = (squares.x + squares.y) * density;
    return { mass: volume * density, centerOfMass: space.vector(reference), inertia };
  },

  moments({ mass, centerOfMass, inertia }: MassProperties): Moments {
    const moments = new Moments(space.readVector(centerOfMass, 'centerOfMass', new Vector()));
    moments.volume = mass;
    // Only the sum counts, and no rotation changes it.
    moments.squares.x = inertia;
    return moments;
  },
};
