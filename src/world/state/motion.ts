// Poses and motion in the portable part of a saved world. The usual setters would normalise a rotation once more, which
// can change its last bit, so these are checked here and then taken as they are.
import { invalid } from '../../errors/index.js';
import { checkBoolean, checkRange } from '../../input/checks.js';
import { Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { WorldDimension } from '../dimension.js';
import type { JointOf } from '../joints/joint.js';
import {
  LARGEST_COMPONENT,
  ORIGIN,
  type Placement,
  readAngular,
  readLinear,
  readPoint,
  type WorldSpace,
} from '../space.js';
import { rowsOf } from './history.js';
import { checkList, type Entry } from './json.js';

/** The file's name for each vector of a body, its name in the kernel, and whether it is angular. */
const VECTORS = [
  ['linearVelocity', 'velocity', false],
  ['angularVelocity', 'spin', true],
  ['linearAcceleration', 'acceleration', false],
  ['angularAcceleration', 'angularAcceleration', true],
] as const;
export const MOTION_KEYS: readonly string[] = ['pose', 'hasTarget', ...VECTORS.map(([key]): string => key)];

/** A body that is about to fail must not make its file unreadable. */
function bounded(value: number): number {
  return Math.abs(value) <= LARGEST_COMPONENT ? value : 0;
}

export function vectorOf<D extends WorldDimension>(space: WorldSpace<D>, vector: Vec3): number[] {
  return vector.toArray().slice(0, space.dimension).map(bounded);
}

/** A position, and then a quaternion. */
export function poseOf<D extends WorldDimension>(space: WorldSpace<D>, placement: Placement): number[] | undefined {
  return placement === ORIGIN ? undefined : [...vectorOf(space, placement.position), ...placement.rotation.toArray()];
}

/** `read` bounds the position. */
export function readPose<D extends WorldDimension>(
  space: WorldSpace<D>,
  pose: number[] | undefined,
  read: typeof readPoint = readPoint,
): Placement {
  if (pose === undefined) return ORIGIN;
  const { dimension } = space;
  const [x, y, z, w] = checkList(pose, 'a pose')
    .slice(dimension)
    .map((value: number): number => checkRange(value, 'a rotation', -2, 2));
  const isUnit = Math.abs(x * x + y * y + z * z + w * w - 1) < 1e-4;
  if (pose.length !== dimension + 4 || !isUnit || (dimension === 2 && (x !== 0 || y !== 0)))
    throw invalid('a pose', `a ${dimension}D position and a unit quaternion`, pose);
  return { position: read(space, pose.slice(0, dimension), 'a position', new Vec3()), rotation: new Quat(x, y, z, w) };
}

export function motionOf<D extends WorldDimension>(body: BodyOf<D>): Entry {
  const { kernel, space } = body.core;
  const { Body } = kernel.layouts;
  const motion: Entry = {
    pose: poseOf(space, { position: body.readPosition(new Vec3()), rotation: body.readRotation(new Quat()) }),
  };
  for (const [key, field, isAngular] of body.type() === 'static' ? [] : VECTORS) {
    const vector = kernel.vector(body.address + Body[field], new Vec3());
    if (vector.lengthSquared() > 0)
      motion[key] = isAngular && space.dimension === 2 ? bounded(vector.z) : vectorOf(space, vector);
  }
  if (kernel.integer(body.address + Body.journey) !== kernel.enums.Journey.None) motion.hasTarget = true;
  return motion;
}

/** It must follow the body's mass, a change of which alters its velocity. */
export function readMotion<D extends WorldDimension>(body: BodyOf<D>, motion: Entry): void {
  const { kernel, space } = body.core;
  const { Body } = kernel.layouts;
  for (const [key, field, isAngular] of VECTORS) {
    if (motion[key] === undefined) continue;
    if (body.type() === 'static') throw invalid(`the ${key} of a static body`, 'left out', motion[key]);
    kernel.setVector(
      body.address + Body[field],
      (isAngular ? readAngular : readLinear)(space, motion[key], key, new Vec3()),
    );
  }
  if (checkBoolean(motion.hasTarget ?? false, 'hasTarget') && body.type() === 'kinematic')
    kernel.setInteger(body.address + Body.journey, kernel.enums.Journey.Planned);
}

/** Calls `visit` with the address of each angle of a joint that counts whole turns, and with its axis. */
function forEachAngle<D extends WorldDimension>(
  joint: JointOf<D>,
  visit: (address: number, axis: number) => void,
): void {
  const { kernel, space } = joint.core;
  const { Joint, RowSpec } = kernel.layouts;
  for (const row of rowsOf(kernel, joint.address)) {
    if (kernel.integer(row + RowSpec.measure) === kernel.enums.Measure.Twist)
      visit(row + RowSpec.value, kernel.integer(row + RowSpec.axis));
  }
  if (joint.type() === 'revolute') visit(joint.address + Joint.angle, space.hingeAxis);
}

export function anglesOf<D extends WorldDimension>(joint: JointOf<D>): number[] | undefined {
  let angles: number[] | undefined;
  forEachAngle(joint, (address: number, axis: number): void => {
    angles ??= [0, 0, 0];
    angles[axis] = bounded(joint.core.kernel.float(address));
  });
  return angles;
}

export function readAngles<D extends WorldDimension>(joint: JointOf<D>, angles: number[] = [0, 0, 0]): void {
  forEachAngle(joint, (address: number, axis: number): void =>
    joint.core.kernel.setFloat(address, checkRange(angles[axis], 'an angle', -LARGEST_COMPONENT, LARGEST_COMPONENT)),
  );
}
