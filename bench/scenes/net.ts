import { ball, dynamic, fixed } from './parts.js';
import { jointGap } from './quality.js';
import type { Dimension, Scene, SceneBody, SceneJoint } from './scene.js';
import { add, scale } from './vectors.js';

/** A sheet of beads on pivots, pinned along one edge. */
export function net(dimension: Dimension, side: number, allowedGap: number): Scene {
  const bead = ball(0.3);
  const bodies: SceneBody[] = [];
  const joints: SceneJoint[] = [];
  const join = (body1: number, body2: number): void => {
    joints.push({ body1, body2, anchor: scale(add(bodies[body1].position, bodies[body2].position), 0.5) });
  };
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const index = bodies.length;
      bodies.push((row === 0 ? fixed : dynamic)(bead, dimension === 3 ? [column, 0, row] : [column, -row]));
      if (row > 0) join(index - side, index);
      if (row > 0 && column > 0) join(index - 1, index);
    }
  }
  return { dimension, steps: 300, bodies, joints, quality: [jointGap(bodies, joints, allowedGap)] };
}
