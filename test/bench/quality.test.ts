// The benchmark's judges must notice the faults that they are there for.
import { expect, test } from 'vitest';
import { isSound, type Pose, type Scene, scenes, variations } from '../../bench/scenes/index.js';
import { limitOvershoot } from '../../bench/scenes/quality.js';
import type { JointLimit } from '../../bench/scenes/scene.js';

const atRest = ({ bodies, dimension }: Scene): Pose[] =>
  bodies.map(({ position, rotation = dimension === 3 ? [0, 0, 0, 1] : [0] }) => ({ position, rotation }));
const passes = ({ quality }: Scene, poses: Pose[]) => quality.every((one) => isSound(one, one.measure({ poses })));

test.each(Object.entries({ ...scenes, ...variations }).filter(([name]) => name !== 'rays3d'))(
  '%s is sound at the start, and unsound once a body has fallen through or is NaN',
  (_, make) => {
    const scene = make();
    const poses = atRest(scene);
    expect(passes(scene, poses)).toBe(true);
    const last = poses[poses.length - 1];
    for (const height of [-500, Number.NaN]) {
      last.position = last.position.with(1, height);
      expect(passes(scene, poses)).toBe(false);
    }
  },
);

test('rays that all miss are unsound', () => {
  const [quality] = scenes.rays3d().quality;
  expect([[], [25, 26.54]].map((hits) => isSound(quality, quality.measure({ poses: [], hits })))).toEqual([
    false,
    true,
  ]);
});

const [X, Y] = [
  [1, 0, 0],
  [0, 1, 0],
];
const hinge: JointLimit = { kind: 'hinge', axis: X, normal: Y, angle: [-2, 0.5] };
const socket: JointLimit = { kind: 'socket', axis: X, normal: Y, swing: 0.5, twist: [-0.2, 0.2] };

test.each([
  [hinge, X, -1.9, 0],
  [hinge, X, 0.8, 0.3],
  [hinge, X, -2.5, 0.5],
  [hinge, Y, 0.1, 0.1],
  [socket, X, -0.3, 0.1],
  [socket, Y, 0.7, 0],
  [socket, Y, 1, 0.2851],
])('overshoot %#', (limit, [x, y], angle, expected) => {
  // The first body is turned half round about Z, and the second by `angle` more, about an axis of the first.
  const [sine, cosine] = [Math.sin(angle / 2), Math.cos(angle / 2)];
  const poses = [
    [0, 0, 1, 0],
    [-y * sine, x * sine, cosine, 0],
  ].map((rotation) => ({ position: [0, 0, 0], rotation }));
  const { measure } = limitOvershoot([{ body1: 0, body2: 1, anchor: [0, 0, 0], limit }], 0);
  expect(measure({ poses })).toBeCloseTo(expected, 4);
});
