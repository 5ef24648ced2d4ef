import { invalid } from '../../errors/index.js';
import { checkOptions } from '../../input/checks.js';
import { isUnit } from '../../input/vectors.js';
import type { Frame } from './frame.js';
import { LARGEST, tooLarge } from './limits.js';
import type { Moments } from './moments.js';
import type { Vector } from './vector.js';

/** The types in which 2D and 3D differ. */
export interface Dimension {
  readonly count: 2 | 3;
  readonly vector: object;
  readonly vectorLike: object;
  readonly rotationLike: unknown;
  readonly angularVelocity: unknown;
  readonly isometry: PoseOf<this>;
  readonly inertia: unknown;
  readonly shape: object;
}

/** Where a shape is. What is left out is zero. */
export interface PoseOf<D extends Dimension> {
  readonly position?: D['vectorLike'];
  readonly rotation?: D['rotationLike'];
}

export interface MassPropertiesOf<D extends Dimension> {
  mass: number;
  centerOfMass: D['vector'];
  /** About the centre of mass, in the shape's own axes. */
  inertia: D['inertia'];
}

/** All that the shared code needs from a dimension: the way in and out of its public types. */
export interface Space<D extends Dimension> {
  readonly dimension: D['count'];
  readVector(value: D['vectorLike'] | D['vector'], name: string, out: Vector): Vector;
  readRotation(value: D['rotationLike'] | undefined, name: string, out: Frame): void;
  readAngularVelocity(value: D['angularVelocity'], name: string, out: Vector): void;
  /** Fills `out`, or a new public vector. */
  vector(from: Vector, out?: D['vector']): D['vector'] & D['vectorLike'];
  angularVelocity(from: Vector): D['angularVelocity'];
  isometry(from: Frame): D['isometry'];
  massProperties(moments: Moments, density: number): MassPropertiesOf<D>;
  /** The inverse of `massProperties` at density 1. */
  moments(properties: MassPropertiesOf<D>): Moments;
}

/** What errors call a pose and its fields, joined once so that no query builds a string. */
export interface PoseNames {
  readonly pose: string;
  readonly position: string;
  readonly rotation: string;
}

export function poseNames(pose: string): PoseNames {
  return { pose, position: `${pose}.position`, rotation: `${pose}.rotation` };
}

export const POSE: PoseNames = poseNames('pose');
export const POSE_1: PoseNames = poseNames('pose1');
export const POSE_2: PoseNames = poseNames('pose2');
const POSE_KEYS = ['position', 'rotation'];

export function readPose<D extends Dimension>(space: Space<D>, pose: PoseOf<D>, names: PoseNames, out: Frame): Frame {
  if (typeof pose !== 'object' || pose === null) throw invalid(names.pose, '{ position?, rotation? }', pose);
  const { position, rotation } = pose;
  // With both fields present, neither is misspelt.
  if (position === undefined || rotation === undefined) checkOptions(pose, names.pose, POSE_KEYS);
  if (position === undefined) out.origin.set(0, 0, 0);
  else space.readVector(position, names.position, out.origin);
  space.readRotation(rotation, names.rotation, out);
  return out;
}

export function readDirection<D extends Dimension>(
  space: Space<D>,
  value: D['vectorLike'],
  name: string,
  out: Vector,
): Vector {
  space.readVector(value, name, out);
  if (!(isUnit(out.length()) || out.normalize())) throw invalid(name, 'a vector other than zero', value);
  return out;
}

export function checkMagnitude(vector: Vector, name: string): Vector {
  if (vector.largest() > LARGEST) throw tooLarge(name, vector.largest());
  return vector;
}
