// Measures of quality. Each looks only at the outcome, and a NaN anywhere makes it unsound.
import {
  type JointLimit,
  localAnchor,
  type Outcome,
  type Pose,
  type Quality,
  type Range,
  type Rotation,
  type SceneBody,
  type SceneJoint,
  type Vector,
} from './scene.js';
import { add, cross, distance, dot, length, relativeRotation, rotate } from './vectors.js';

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

export function isSound({ sound: [low, high] }: Quality, value: number): boolean {
  return value >= low && value <= high;
}

export function bodiesLost(bodies: SceneBody[], isInside: (position: Vector) => boolean): Quality {
  return {
    label: 'bodies lost',
    sound: [0, 0],
    measure: ({ poses }: Outcome): number =>
      bodies.filter((body, index) => body.type === 'dynamic' && !isInside(poses[index].position)).length,
  };
}

export function drift(bodies: SceneBody[], allowed: number): Quality {
  return {
    label: 'drift, m',
    sound: [0, allowed],
    measure: ({ poses }: Outcome): number =>
      largest(bodies.map((body, index) => distance(body.position, poses[index].position))),
  };
}

export function jointGap(bodies: SceneBody[], joints: SceneJoint[], allowed: number): Quality {
  const anchorOn = (body: number, joint: SceneJoint, poses: Pose[]): Vector =>
    add(poses[body].position, rotate(poses[body].rotation, localAnchor(joint, bodies[body])));
  return {
    label: 'joint gap, m',
    sound: [0, allowed],
    measure: ({ poses }: Outcome): number =>
      largest(
        joints.map((joint) => distance(anchorOn(joint.body1, joint, poses), anchorOn(joint.body2, joint, poses))),
      ),
  };
}

const halfAngle = (sine: number): number => Math.asin(Math.max(-1, Math.min(1, sine)));

/**
 * How far `turn` is past a limit. Engines read a limit differently: as a cone and a twist, or as a bound on each
 * component of the quaternion. The second is the looser, by √2 on the diagonal, and only what is past it counts.
 */
function overshoot(limit: JointLimit, turn: Rotation): number {
  const swing = 2 * halfAngle(length(cross(limit.axis, turn)));
  const twist = 2 * halfAngle(dot(limit.axis, turn) * (turn[3] < 0 ? -1 : 1));
  const [low, high] = limit.kind === 'hinge' ? limit.angle : limit.twist;
  const widestSwing = limit.kind === 'hinge' ? 0 : 2 * halfAngle(Math.SQRT2 * Math.sin(limit.swing / 2));
  return Math.max(0, swing - widestSwing, low - twist, twist - high);
}

/** The mean, since the worst of thousands of joints in a heap is a matter of luck. */
export function limitOvershoot(joints: SceneJoint[], allowed: number): Quality {
  const past = ({ body1, body2, limit }: SceneJoint, poses: Pose[]): number =>
    limit ? overshoot(limit, relativeRotation(poses[body1].rotation, poses[body2].rotation)) : 0;
  return {
    label: 'past limits, rad',
    sound: [0, allowed],
    measure: ({ poses }: Outcome): number => joints.reduce((sum, joint) => sum + past(joint, poses), 0) / joints.length,
  };
}

export function meanHitDistance(sound: Range): Quality {
  return {
    label: 'mean hit, m',
    sound,
    measure: ({ hits = [] }: Outcome): number => hits.reduce((sum, hit) => sum + hit, 0) / hits.length,
  };
}
