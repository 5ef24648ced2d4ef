// Plain arithmetic on arrays, so that the expected answers share no code with the library.
import { expect } from 'vitest';

export const list = (v) => ('x' in v ? [v.x, v.y, v.z, v.w].filter((c) => c !== undefined) : [...v]);
export const add = (a, b) => a.map((v, i) => v + b[i]);
export const sub = (a, b) => a.map((v, i) => v - b[i]);
export const scale = (a, s) => a.map((v) => v * s);
export const dot = (a, b) => a.reduce((sum, v, i) => sum + v * b[i], 0);
export const norm = (a) => Math.hypot(...a);
export const unit = (a) => a.map((v) => v / norm(a));
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const chunks = (flat, size) =>
  Array.from({ length: flat.length / size }, (_, i) => [...flat.slice(i * size, (i + 1) * size)]);

export function rotate(rotation, v) {
  if (rotation === undefined) return v;
  if (typeof rotation === 'number') {
    const [c, s] = [Math.cos(rotation), Math.sin(rotation)];
    return [c * v[0] - s * v[1], s * v[0] + c * v[1]];
  }
  const [x, y, z, w] = unit(rotation);
  return add(v, scale(cross([x, y, z], add(cross([x, y, z], v), scale(v, w))), 2));
}

export function compose(outer, inner) {
  if (typeof outer === 'number') return outer + inner;
  const [u, v] = [outer.slice(0, 3), inner.slice(0, 3)];
  return [...add(add(scale(v, outer[3]), scale(u, inner[3])), cross(u, v)), outer[3] * inner[3] - dot(u, v)];
}

export const invert = (r) => (typeof r === 'number' ? -r : [-r[0], -r[1], -r[2], r[3]]);
export const place = (pose, point) => add(rotate(pose.rotation, point), pose.position);
export const within = (outer, inner) => ({
  position: place(outer, inner.position),
  rotation: compose(outer.rotation, inner.rotation),
});
export const moved = (pose, velocity, time) => ({ ...pose, position: add(pose.position, scale(velocity, time)) });

export function near(actual, expected, tolerance = 1e-9) {
  const [a, b] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : list(value)));
  if (a.length !== b.length || !a.every((v, i) => Math.abs(v - b[i]) <= tolerance)) {
    expect.fail(`got ${a}, want ${b} within ${tolerance}`);
  }
}

export function atLeast(actual, bound) {
  if (!(actual >= bound)) expect.fail(`got ${actual}, want at least ${bound}`);
}

/** A seeded source of numbers from -1 to 1. */
export function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
}
