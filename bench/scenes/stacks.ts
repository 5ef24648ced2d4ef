// Scenes that should stand still.
import { drum } from './heaps.js';
import { box, dynamic, fixed, point } from './parts.js';
import { bodiesLost, drift } from './quality.js';
import type { Dimension, Scene } from './scene.js';
import { add } from './vectors.js';

/** A wall of cubes, `base` wide at the bottom and one at the top. */
export function pyramid(dimension: Dimension, base: number, allowedDrift: number): Scene {
  const cube = box(dimension, 0.5, 0.5, 0.5);
  const bodies = [fixed(box(dimension, base * 2, 1, base * 2), point(dimension, 0, -1, 0))];
  for (let row = 0; row < base; row++) {
    for (let place = 0; place < base - row; place++) {
      bodies.push(dynamic(cube, point(dimension, place + (row - base) / 2, row + 0.5, 0)));
    }
  }
  return { dimension, steps: 300, bodies, quality: [drift(bodies, allowedDrift)] };
}

/** `side * side` towers of planks, laid crosswise four to a layer. */
export function plankTowers(side: number, layers: number, allowedDrift: number): Scene {
  const planks = [box(3, 2, 0.1, 0.25), box(3, 0.25, 0.1, 2)];
  const bodies = [fixed(box(3, side * 6, 1, side * 6), [0, -1, 0])];
  for (let tower = 0; tower < side * side; tower++) {
    const foot = [((tower % side) - side / 2) * 6, 0.1, (Math.floor(tower / side) - side / 2) * 6];
    for (let layer = 0; layer < layers; layer++) {
      for (const across of [-1.5, -0.5, 0.5, 1.5]) {
        const offset = layer % 2 === 0 ? [0, layer * 0.2, across] : [across, layer * 0.2, 0];
        bodies.push(dynamic(planks[layer % 2], add(foot, offset)));
      }
    }
  }
  return { dimension: 3, steps: 300, bodies, quality: [drift(bodies, allowedDrift)] };
}

/** A large world at rest, with a few bodies kept awake in a drum: the cost should follow the awake ones. */
export function sleepers(side: number): Scene {
  const cube = box(3, 0.5, 0.5, 0.5);
  const resting = Array.from({ length: side * side }, (_, index) =>
    dynamic(cube, [((index % side) - side / 2) * 2, 0.5, (Math.floor(index / side) - side / 2) * 2]),
  );
  const awake = drum(3, 100, 5).bodies.map((body) => ({ ...body, position: add(body.position, [0, 30, 0]) }));
  const bodies = [fixed(box(3, side + 2, 1, side + 2), [0, -1, 0]), ...resting, ...awake];
  return {
    dimension: 3,
    sleep: true,
    settle: 150,
    steps: 300,
    bodies,
    quality: [bodiesLost(bodies, ([, y]) => y > 0)],
  };
}
