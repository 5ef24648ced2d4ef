import { binned } from './heaps.js';
import { ball, box, capsule, dynamic, random } from './parts.js';
import { jointGap, limitOvershoot } from './quality.js';
import type { JointLimit, Range, Scene, SceneJoint, SceneShape, Vector } from './scene.js';
import { add } from './vectors.js';

/** A part of a figure that stands at the origin with its arms down. `parent` is an index into the figure. */
interface Bone {
  shape: SceneShape;
  center: Vector;
  joint?: { parent: number; anchor: Vector; limit: JointLimit };
}

function hinge(angle: Range): JointLimit {
  return { kind: 'hinge', axis: [1, 0, 0], normal: [0, 1, 0], angle };
}

function socket(swing: number, twist: number): JointLimit {
  return { kind: 'socket', axis: [0, 1, 0], normal: [1, 0, 0], swing, twist: [-twist, twist] };
}

/** Eleven bones, 1.8 m tall, on six sockets and four hinges. */
function figure(): Bone[] {
  const [PELVIS, CHEST] = [0, 1];
  const [arm, leg] = [capsule(0.09, 0.06), capsule(0.14, 0.08)];
  const bones: Bone[] = [{ shape: box(3, 0.17, 0.09, 0.1), center: [0, 1.01, 0] }];
  const attach = (parent: number, shape: SceneShape, center: Vector, height: number, limit: JointLimit): number =>
    bones.push({ shape, center, joint: { parent, anchor: [center[0], height, 0], limit } }) - 1;

  attach(PELVIS, box(3, 0.18, 0.19, 0.1), [0, 1.33, 0], 1.12, socket(0.5, 0.4));
  attach(CHEST, ball(0.12), [0, 1.68, 0], 1.54, socket(0.6, 0.6));
  for (const side of [-1, 1]) {
    const upperArm = attach(CHEST, arm, [side * 0.26, 1.35, 0], 1.48, socket(1, 0.5));
    attach(upperArm, arm, [side * 0.26, 1.04, 0], 1.195, hinge([-0.05, 2.2]));
    const thigh = attach(PELVIS, leg, [side * 0.1, 0.68, 0], 0.91, socket(0.9, 0.3));
    attach(thigh, leg, [side * 0.1, 0.22, 0], 0.45, hinge([-2.2, 0.05]));
  }
  return bones;
}

/** Figures that fall on one another in a bin, `side * side` to a layer. */
export function ragdolls(count: number, side: number, allowedGap: number, allowedOvershoot: number): Scene {
  const next = random(3);
  const bones = figure();
  const scene = binned(3, side / 2 + 0.5, []);
  // The bin's measure of lost bodies reads this list, so it also sees those added below.
  const { bodies, quality } = scene;
  const joints: SceneJoint[] = [];
  const across = (place: number): number => (place % side) - (side - 1) / 2 + (next() - 0.5) * 0.3;
  for (let index = 0; index < count; index++) {
    const foot = [across(index), 0.2 + 2 * Math.floor(index / (side * side)), across(Math.floor(index / side))];
    const first = bodies.length;
    for (const { shape, center, joint } of bones) {
      // A little spin, or a figure would land on locked knees and stay standing.
      const body2 = bodies.push({ ...dynamic(shape, add(foot, center)), spin: 4 * (next() - 0.5) }) - 1;
      if (joint)
        joints.push({ body1: first + joint.parent, body2, anchor: add(foot, joint.anchor), limit: joint.limit });
    }
  }
  quality.push(jointGap(bodies, joints, allowedGap), limitOvershoot(joints, allowedOvershoot));
  return { ...scene, joints };
}
