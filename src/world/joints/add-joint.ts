import { DunlinError } from '../../errors/index.js';
import { checkOptions } from '../../input/checks.js';
import { Quat, Vec3 } from '../../math/index.js';
import { type BodyOf, checkBodyOf } from '../bodies/body.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import {
  ORIGIN,
  type Placement,
  POSE_KEYS,
  readDirection,
  readPlacement,
  readPoint,
  type WorldSpace,
} from '../space.js';
import { JointOf } from './joint.js';
import type { JointOptionsOf } from './options.js';
import { checkedRows } from './records.js';
import { changeJointSettings, checkJointType, DEFAULT_TUNING } from './settings.js';

const KEYS = [
  'type',
  'body1',
  'body2',
  'anchor',
  'anchor2',
  'axis',
  'frame1',
  'frame2',
  ...Object.keys(DEFAULT_TUNING),
];

const point = new Vec3();
const pose: Placement = { position: new Vec3(), rotation: new Quat() };

function refuse(message: string): DunlinError {
  return new DunlinError('INVALID_ARGUMENT', message);
}

/** The rotation that takes x to the axis. Its opposite is reached about z, so that a 2D frame stays in the plane. */
function frameAlong<D extends WorldDimension>(space: WorldSpace<D>, options: JointOptionsOf<D>): Quat {
  const { type, axis } = options;
  if (axis === undefined) {
    const hasCone = (options.swingLimit ?? options.twistLimits ?? options.motor ?? null) !== null;
    const needsAxis =
      type === 'prismatic' || (type === 'revolute' && space.dimension === 3) || (type === 'spherical' && hasCone);
    if (needsAxis) throw refuse(`this ${type} joint needs an axis, or frame1 and frame2`);
    return ORIGIN.rotation;
  }
  const { x, y, z } = readDirection(space, axis, 'axis', point);
  const across = y * y + z * z;
  // 1 + x, in a form that keeps its precision near the opposite direction.
  const rotation = new Quat(0, -z, y, x < 0 ? across / (1 - x) : 1 + x);
  return x < 0 && across < 1e-30 ? new Quat(0, 0, 1, 0) : rotation.normalize(rotation);
}

/** A place and a rotation in the world, as a body sees them. Most bodies start unturned, and share the rotation. */
function frameOn<D extends WorldDimension>(body: BodyOf<D>, place: Vec3, rotation: Quat): Placement {
  const inverse = body.locatePlacement(ORIGIN, pose).rotation.conjugate(pose.rotation);
  return {
    position: inverse.mulVec3(place.sub(pose.position, pose.position)),
    rotation: inverse.w === 1 ? rotation : inverse.mul(rotation),
  };
}

function framesOf<D extends WorldDimension>(space: WorldSpace<D>, options: JointOptionsOf<D>): [Placement, Placement] {
  const { type, body1, body2, anchor, anchor2, axis, frame1, frame2 } = options;
  if (frame1 !== undefined || frame2 !== undefined) {
    if ((anchor ?? anchor2 ?? axis) !== undefined)
      throw refuse('a joint takes either anchor and axis, or frame1 and frame2');
    return [
      readPlacement(space, checkOptions(frame1 ?? {}, 'frame1', POSE_KEYS), 'frame1.'),
      readPlacement(space, checkOptions(frame2 ?? {}, 'frame2', POSE_KEYS), 'frame2.'),
    ];
  }
  if (anchor2 !== undefined && type !== 'distance') throw refuse(`a ${type} joint takes no anchor2`);
  const rotation = frameAlong(space, options);
  if (anchor === undefined) (type === 'distance' ? body1 : body2).readPosition(point);
  else readPoint(space, anchor, 'anchor', point);
  const first = frameOn(body1, point, rotation);
  if (anchor2 !== undefined) readPoint(space, anchor2, 'anchor2', point);
  else if (anchor === undefined) body2.readPosition(point);
  return [first, frameOn(body2, point, rotation)];
}

/** m. Anchors that differ only by rounding are one point. */
function distanceBetween<D extends WorldDimension>(
  body1: BodyOf<D>,
  frame1: Placement,
  body2: BodyOf<D>,
  frame2: Placement,
): number {
  point.copy(body1.locatePlacement(frame1, pose).position);
  const distance = point.distance(body2.locatePlacement(frame2, pose).position);
  return distance < 1e-9 ? 0 : distance;
}

export function addJoint<D extends WorldDimension>(core: Core<D>, options: JointOptionsOf<D>): JointOf<D> {
  const { space } = core;
  checkOptions(options, 'a joint', KEYS);
  const type = checkJointType(options.type, space.dimension);
  const body1 = checkBodyOf(core, options.body1, 'body1');
  const body2 = checkBodyOf(core, options.body2, 'body2');
  if (body1 === body2) throw refuse('a joint cannot join a body to itself: body1 and body2 are the same');
  const [frame1, frame2] = framesOf(space, options);
  const restLength = type === 'distance' ? distanceBetween(body1, frame1, body2, frame2) : 0;
  const start = { type, frame1, frame2, restLength, ...DEFAULT_TUNING };
  const settings = changeJointSettings(space, start, options);
  return new JointOf(body1, body2, settings, checkedRows(core, settings));
}
