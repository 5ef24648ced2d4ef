// Arithmetic of the scenes' own, so that the judge shares no code with an engine that it judges.
import type { Rotation, Vector } from './scene.js';

export const add = (a: Vector, b: Vector): Vector => a.map((value, axis) => value + b[axis]);
export const scale = (a: Vector, factor: number): Vector => a.map((value) => value * factor);
export const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => length(add(a, scale(b, -1)));

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function rotate(rotation: Rotation, vector: Vector): Vector {
  if (rotation.length === 1) {
    const [sine, cosine] = [Math.sin(rotation[0]), Math.cos(rotation[0])];
    return [vector[0] * cosine - vector[1] * sine, vector[0] * sine + vector[1] * cosine];
  }
  const twice = scale(cross(rotation, vector), 2);
  return add(add(vector, scale(twice, rotation[3])), cross(rotation, twice));
}

/** The quaternion `to` as seen from the frame `from`. */
export function relativeRotation(from: Rotation, to: Rotation): Rotation {
  const [back, forth] = [scale(from.slice(0, 3), -1), to.slice(0, 3)];
  return [...add(add(scale(forth, from[3]), scale(back, to[3])), cross(back, forth)), dot(from, to)];
}
