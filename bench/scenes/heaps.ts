// Scenes in which bodies fall and churn.
import { bin, box, fixed, hills, lattice, mixture, point, tumbled } from './parts.js';
import { bodiesLost } from './quality.js';
import type { Dimension, Scene, SceneBody, SceneShape } from './scene.js';
import { length } from './vectors.js';

/** `contents` in a bin whose walls are `half` from the middle. */
export function binned(dimension: Dimension, half: number, contents: SceneBody[]): Scene {
  const bodies = bin(dimension, half).concat(contents);
  const lost = bodiesLost(bodies, ([x, y, z = 0]) => y > 0 && Math.abs(x) < half && Math.abs(z) < half);
  return { dimension, steps: 400, bodies, quality: [lost] };
}

export function pile(
  dimension: Dimension,
  count: number,
  side: number,
  shapes: SceneShape[] = mixture(dimension),
): Scene {
  return binned(dimension, side * 0.6 + 1, lattice(dimension, { count, side, pitch: 1.2, bottom: 1, shapes }));
}

/** A pile of shapes that fall at all angles. `pitch` must exceed their longest diameter. */
export function jumble(count: number, side: number, pitch: number, shapes: SceneShape[]): Scene {
  return binned(3, (side * pitch) / 2 + 1, tumbled(lattice(3, { count, side, pitch, bottom: pitch, shapes })));
}

/** Cubes in a closed box that turns. */
export function drum(dimension: Dimension, count: number, side: number): Scene {
  const half = side * (dimension === 3 ? 0.7 : 0.75);
  const wide = half + 2;
  const walls = [-half - 1, half + 1].flatMap((offset) =>
    [
      { shape: box(dimension, 1, wide, wide), offset: point(dimension, offset, 0, 0) },
      { shape: box(dimension, wide, 1, wide), offset: point(dimension, 0, offset, 0) },
      { shape: box(dimension, wide, wide, 1), offset: point(dimension, 0, 0, offset) },
    ].slice(0, dimension),
  );
  const shapes = [box(dimension, 0.4, 0.4, 0.4)];
  const bodies: SceneBody[] = [
    { type: 'kinematic', shapes: walls, position: point(dimension, 0, 0, 0), spin: dimension === 3 ? 0.6 : 0.3 },
    ...lattice(dimension, { count, side, pitch: 1.1, bottom: 1 - half, shapes }),
  ];
  const lost = bodiesLost(bodies, ([x, y]) => length([x, y]) < half * Math.SQRT2);
  return { dimension, steps: 400, bodies, quality: [lost] };
}

/** Bodies that roll into a hilly bowl of `2 * cells * cells` triangles. */
export function terrain(count: number, side: number, cells: number = 128): Scene {
  const height = (x: number, z: number): number => 1.5 * Math.sin(x / 5) * Math.cos(z / 4) + (x * x + z * z) / 400;
  const bodies = [
    fixed(hills(cells, 128, height), [0, 0, 0]),
    ...lattice(3, { count, side, pitch: 2, bottom: 8, shapes: mixture(3) }),
  ];
  return { dimension: 3, steps: 400, bodies, quality: [bodiesLost(bodies, ([x, y, z]) => y > height(x, z) - 0.1)] };
}
