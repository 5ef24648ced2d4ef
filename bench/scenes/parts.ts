// The shapes and arrangements that scenes are made of.
import type { Dimension, SceneBody, SceneShape, Vector } from './scene.js';
import { length, scale } from './vectors.js';

const GOLDEN_ANGLE: number = 2.399963;

/** A linear congruential generator of numbers from 0 to 1. */
export function random(seed: number): () => number {
  let state = seed;
  return (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 0x1_0000_0000;
  };
}

export const point = (dimension: Dimension, x: number, y: number, z: number): Vector => [x, y, z].slice(0, dimension);

export const ball = (radius: number): SceneShape => ({ kind: 'ball', radius });
export const capsule = (halfHeight: number, radius: number): SceneShape => ({ kind: 'capsule', halfHeight, radius });
export const cylinder = (halfHeight: number, radius: number): SceneShape => ({ kind: 'cylinder', halfHeight, radius });

export function box(dimension: Dimension, x: number, y: number, z: number): SceneShape {
  return { kind: 'box', half: point(dimension, x, y, z) };
}

/** A hull with its corners spread evenly over a circle or a sphere. */
export function rock(dimension: Dimension, radius: number, corners: number): SceneShape {
  const corner = (index: number): Vector => {
    if (dimension === 2) return [Math.cos((index * 2 * Math.PI) / corners), Math.sin((index * 2 * Math.PI) / corners)];
    const y = 1 - (2 * index + 1) / corners;
    const ring = Math.sqrt(1 - y * y);
    return [ring * Math.cos(index * GOLDEN_ANGLE), y, ring * Math.sin(index * GOLDEN_ANGLE)];
  };
  return { kind: 'hull', points: Array.from({ length: corners }, (_, index) => scale(corner(index), radius)).flat() };
}

/** A square mesh of `2 * cells * cells` triangles. */
export function hills(cells: number, size: number, height: (x: number, z: number) => number): SceneShape {
  const vertices: number[] = [];
  const indices: number[] = [];
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      const [x, z] = [(row / cells - 0.5) * size, (column / cells - 0.5) * size];
      vertices.push(x, height(x, z), z);
      const here = row * (cells + 1) + column;
      const across = here + cells + 1;
      if (row < cells && column < cells) indices.push(here, here + 1, across, here + 1, across + 1, across);
    }
  }
  return { kind: 'mesh', vertices, indices };
}

export function mixture(dimension: Dimension): SceneShape[] {
  return [box(dimension, 0.4, 0.4, 0.4), ball(0.45), capsule(0.2, 0.3), rock(dimension, 0.5, dimension === 3 ? 12 : 6)];
}

export function fixed(shape: SceneShape, position: Vector): SceneBody {
  return { type: 'static', shapes: [{ shape }], position };
}

export function dynamic(shape: SceneShape, position: Vector): SceneBody {
  return { type: 'dynamic', shapes: [{ shape }], position };
}

/** A floor at height 0, and tall walls at `half` from the middle. */
export function bin(dimension: Dimension, half: number): SceneBody[] {
  const bodies = [fixed(box(dimension, half + 2, 1, half + 2), point(dimension, 0, -1, 0))];
  for (const side of [-half - 1, half + 1]) {
    bodies.push(fixed(box(dimension, 1, 100, half + 2), point(dimension, side, 100, 0)));
    if (dimension === 3) bodies.push(fixed(box(3, half + 2, 100, 1), [0, 100, side]));
  }
  return bodies;
}

export interface Lattice {
  count: number;
  /** Bodies to a row. */
  side: number;
  pitch: number;
  /** The height of the lowest layer. */
  bottom: number;
  shapes: SceneShape[];
}

/** Bodies of random shapes, in a jittered lattice. */
export function lattice(dimension: Dimension, { count, side, pitch, bottom, shapes }: Lattice): SceneBody[] {
  const next = random(1);
  const layer = dimension === 3 ? side * side : side;
  const across = (place: number): number => ((place % side) - (side - 1) / 2) * pitch + (next() - 0.5) * 0.1;
  return Array.from({ length: count }, (_, index) =>
    dynamic(
      shapes[Math.floor(next() * shapes.length)],
      point(dimension, across(index), bottom + Math.floor(index / layer) * pitch, across(Math.floor(index / side))),
    ),
  );
}

/** The same 3D bodies, each turned at random. */
export function tumbled(bodies: SceneBody[]): SceneBody[] {
  const next = random(2);
  return bodies.map((body) => {
    const rotation = [next() - 0.5, next() - 0.5, next() - 0.5, next() - 0.5];
    return { ...body, rotation: scale(rotation, 1 / length(rotation)) };
  });
}
