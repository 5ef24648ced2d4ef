// Inside the world, and in the kernel, everything is a Vec3 or a Quat. In 2D, z is zero and rotations are about z.
// A space is the way in and out of one dimension's public types.
import { invalid } from '../errors/index.js';
import type { PoseOf } from '../geometry/base/space.js';
import type { WorldSpaceQueries } from '../geometry/queries/world-space-casts.js';
import { type Mat3, Quat, Vec3 } from '../math/index.js';
import type { Leaf } from './colliders/leaves.js';
import type { WorldDimension } from './dimension.js';
import type { KernelBuild } from './kernel/build.js';
import type { Kernel } from './kernel/kernel.js';

/** An inertia by its principal moments, which may be infinite, and the rotation from their axes to the body's. */
export interface Principal {
  readonly moments: Vec3;
  readonly frame: Quat;
}

export interface WorldSpace<D extends WorldDimension> {
  readonly dimension: D['count'];
  readonly build: KernelBuild;
  /** The geometry's exports, among which a saved world finds the class of each kind of shape. */
  readonly geometry: Readonly<Record<string, unknown>>;
  readonly pairQueries: WorldSpaceQueries<D>;
  /** The axes that a body can move along, and turn about. */
  readonly linearAxes: readonly number[];
  readonly angularAxes: readonly number[];
  /** The axis of a joint's frame that a revolute joint turns about. */
  readonly hingeAxis: number;
  /** How many numbers `writePose` writes. */
  readonly poseSize: number;

  readVector(value: D['vectorLike'], name: string, out: Vec3): Vec3;
  readAngular(value: D['angularVelocity'], name: string, out: Vec3): Vec3;
  readRotation(value: D['rotationLike'], name: string, out: Quat): Quat;
  readInertia(value: D['inertiaLike'], name: string): Principal;

  /** Each fills `out`, or makes a new value. */
  vector(from: Vec3, out?: D['vector']): D['vector'];
  angular(from: Vec3, out?: D['angular']): D['angular'];
  rotation(from: Quat, out?: D['rotation']): D['rotation'];
  isometry(position: Vec3, rotation: Quat, out?: D['isometry']): D['isometry'] & PoseOf<D>;
  inertia(from: Mat3, out?: D['inertia']): D['inertia'];
  writePose(position: Vec3, rotation: Quat, out: { [index: number]: number }, offset: number): void;

  /** A shape's inertia as a matrix, and the principal form of such a matrix. */
  tensorOf(inertia: D['inertia']): Mat3;
  principalOf(tensor: Mat3): Principal;

  /** The parts of a shape that is made of others, or null. */
  partsOf(shape: D['shape']): readonly Leaf<D>[] | null;
  /** Gives the kernel a shape that has no parts, and returns its address. */
  upload(kernel: Kernel, shape: D['shape']): number;
  /** The ends of the lines that draw a shape with no parts, three numbers each. */
  outline(shape: D['shape']): number[];
}

/** The farthest that anything may be from the origin, and the largest size of a shape. */
export const LARGEST_LENGTH = 1e9;
/** The largest component of any other vector. Its square still fits in f32. */
export const LARGEST_COMPONENT = 1e18;

function checkSize(vector: Vec3, name: string, limit: number, given: unknown): Vec3 {
  if (Math.abs(vector.x) <= limit && Math.abs(vector.y) <= limit && Math.abs(vector.z) <= limit) return vector;
  throw invalid(name, `within ±${limit.toExponential()} on each axis`, given);
}

export function readPoint<D extends WorldDimension>(
  space: WorldSpace<D>,
  value: D['vectorLike'],
  name: string,
  out: Vec3,
): Vec3 {
  return checkSize(space.readVector(value, name, out), name, LARGEST_LENGTH, value);
}

export function readLinear<D extends WorldDimension>(
  space: WorldSpace<D>,
  value: D['vectorLike'],
  name: string,
  out: Vec3,
): Vec3 {
  return checkSize(space.readVector(value, name, out), name, LARGEST_COMPONENT, value);
}

export function readAngular<D extends WorldDimension>(
  space: WorldSpace<D>,
  value: D['angularVelocity'],
  name: string,
  out: Vec3,
): Vec3 {
  return checkSize(space.readAngular(value, name, out), name, LARGEST_COMPONENT, value);
}

/** At unit length. */
export function readDirection<D extends WorldDimension>(
  space: WorldSpace<D>,
  value: D['vectorLike'],
  name: string,
  out: Vec3,
): Vec3 {
  if (!space.readVector(value, name, out).tryNormalize(out)) throw invalid(name, 'a direction other than zero', value);
  return out;
}

/** Results are written to named fields, which a list would take with no sign that its numbers are unchanged. */
export function checkOut(out: object): void {
  if (typeof out !== 'object' || out === null || typeof (out as { length?: unknown }).length === 'number')
    throw invalid('out', 'an object with the fields of the result', out);
}

/** A position and a rotation of the world's own, which nobody changes. */
export interface Placement {
  readonly position: Vec3;
  readonly rotation: Quat;
}

export const ORIGIN: Placement = { position: new Vec3(), rotation: new Quat() };
export const POSE_KEYS: readonly string[] = ['position', 'rotation'];

/** What is left out of the pose is taken from `rest`. */
export function readPlacement<D extends WorldDimension>(
  space: WorldSpace<D>,
  pose: PoseOf<D>,
  prefix: string,
  rest: Placement = ORIGIN,
): Placement {
  const { position, rotation } = pose;
  if (position === undefined && rotation === undefined) return rest;
  return {
    position: position === undefined ? rest.position : readPoint(space, position, `${prefix}position`, new Vec3()),
    rotation: rotation === undefined ? rest.rotation : space.readRotation(rotation, `${prefix}rotation`, new Quat()),
  };
}

/** `inner`, which is given in the frame of `outer`. */
export function combinePlacements(outer: Placement, inner: Placement): Placement {
  if (outer === ORIGIN || inner === ORIGIN) return outer === ORIGIN ? inner : outer;
  return {
    position: outer.rotation.mulVec3(inner.position).add(outer.position),
    rotation: outer.rotation.mul(inner.rotation),
  };
}
