// The moments of 3D solids.
import { cos, sin } from '../../math/index.js';
import { Bounds } from '../base/bounds.js';
import { IDENTITY } from '../base/frame.js';
import { Moments } from '../base/moments.js';
import { flatten, mean, unflatten } from '../base/points.js';
import { Vector } from '../base/vector.js';
import type { Convex } from '../forms/convex.js';
import { samplePoints } from '../support.js';
import { loopNormal } from './hull/faces.js';
import { convexPolyhedron, type Polyhedron } from './hull/polyhedron.js';

const edge1 = new Vector();
const edge2 = new Vector();

/** Adds the signed tetrahedron between the reference point and a triangle. Leaves twice its area normal in `edge1`. */
function addFacet(moments: Moments, a: Vector, b: Vector, c: Vector): void {
  edge1.setCross(edge1.setDifference(b, a), edge2.setDifference(c, a));
  moments.addSimplex(edge1.dot(edge2.setDifference(a, moments.reference)) / 6, [moments.reference, a, b, c]);
}

export function polyhedronMoments({ vertices, faces }: Polyhedron): Moments {
  const points = unflatten(vertices, 3);
  const moments = new Moments(mean(points));
  if (faces.length < 4) return moments;
  for (const face of faces) {
    for (let i = 2; i < face.length; i++) addFacet(moments, points[face[0]], points[face[i - 1]], points[face[i]]);
  }
  return moments;
}

/** Of the volume: how far a mesh may be from closed and still count as a solid. It forgives cracks and pinholes. */
const MOST_LEAK = 0.01;

/**
 * The solid inside a closed mesh, or else that of its hull. By the divergence theorem a closed surface has ∮ n = 0
 * and ∮ p nᵀ = V I, which tests for holes without welding vertices or minding T-junctions.
 */
export function meshMoments(vertices: Float64Array, indices: Uint32Array): Moments {
  const used = new Uint8Array(vertices.length / 3);
  for (const index of indices) used[index] = 1;
  const usedVertices = vertices.filter((_, i) => used[Math.floor(i / 3)] === 1);
  const bounds = new Bounds().setAround(usedVertices, 3, IDENTITY);
  const moments = new Moments(bounds.center(new Vector()));
  const [a, b, c, opening] = [new Vector(), new Vector(), new Vector(), new Vector()];
  const flux = [new Vector(), new Vector(), new Vector()];
  for (let i = 0; i < indices.length; i += 3) {
    a.load(vertices, indices[i], 3);
    addFacet(moments, a, b.load(vertices, indices[i + 1], 3), c.load(vertices, indices[i + 2], 3));
    a.add(b).add(c).addScaled(moments.reference, -3);
    opening.addScaled(edge1, 1 / 2);
    flux[0].addScaled(edge1, a.x / 6);
    flux[1].addScaled(edge1, a.y / 6);
    flux[2].addScaled(edge1, a.z / 6);
  }
  const { volume } = moments;
  const leaks = [flux[0].x - volume, flux[1].y - volume, flux[2].z - volume];
  const leak = Math.max(...leaks.map(Math.abs), opening.multiply(a.setDifference(bounds.max, bounds.min)).largest());
  const hollow = Math.abs(volume) <= 1e-12 * a.x * a.y * a.z;
  return !hollow && leak < MOST_LEAK * Math.abs(volume) ? moments : polyhedronMoments(convexPolyhedron(usedVertices));
}

/** Unit directions over one octant, `steps` to a quarter turn. */
export function octantDirections(steps: number): Vector[] {
  const directions: Vector[] = [];
  const share = (count: number): number => sin((count / steps) * (Math.PI / 2));
  for (let i = 0; i <= steps; i++) {
    for (let j = 0; i + j <= steps; j++) directions.push(new Vector(share(i), share(j), share(steps - i - j)));
  }
  for (const direction of directions) direction.normalize();
  return directions;
}

/** Sampling stops at this many corners, or once no face is farther from the surface than this share of the size. */
const MOST_SAMPLES = 1500;
const SAMPLED_GAP = 1e-4;

/** The moments of any convex shape, from a hull that is refined where its faces lie deepest. */
export function sampledMoments(form: Convex): Moments {
  let hull = convexPolyhedron(samplePoints(form, octantDirections(2), 3));
  const size = new Bounds().setAround(hull.vertices, 3, IDENTITY).size();
  const [normal, corner] = [new Vector(), new Vector()];
  for (let round = 0; round < 16 && hull.vertices.length < 3 * MOST_SAMPLES; round++) {
    const found = hull.faces.map((face) => {
      loopNormal(hull.vertices, face, normal).normalize();
      const point = form.support(normal, new Vector());
      return { point, gap: corner.setDifference(point, corner.load(hull.vertices, face[0], 3)).dot(normal) };
    });
    const widest = found.reduce((most, { gap }) => Math.max(most, gap), 0);
    if (widest <= (hull.vertices.length < 3 * 200 ? 1e-9 : SAMPLED_GAP) * size) break;
    const added = found.filter(({ gap }) => gap > widest / 4).map(({ point }) => point);
    hull = convexPolyhedron(flatten([...unflatten(hull.vertices, 3), ...added], 3));
  }
  return polyhedronMoments(hull);
}

const PROFILE_STEPS = 2048;
/** Three-point Gauss-Legendre on [0, 1], as (place, weight). It is exact for a frustum. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

/** The moments of a convex solid that is round about Y, as a stack of frustums. */
export function revolvedMoments(form: Convex): Moments {
  const moments = new Moments();
  const [direction, below, above, center] = [new Vector(), new Vector(), new Vector(), new Vector()];
  form.support(direction.set(0, -1, 0), below);
  for (let step = 1; step <= PROFILE_STEPS; step++) {
    const angle = (Math.PI * (step - 0.5)) / PROFILE_STEPS;
    form.support(direction.set(sin(angle), -cos(angle), 0), above);
    for (const [place, weight] of GAUSS) {
      const radius = below.x + (above.x - below.x) * place;
      const volume = Math.PI * radius * radius * (above.y - below.y) * weight;
      moments.addPoint(volume, center.set(0, below.y + (above.y - below.y) * place, 0));
      moments.squares.addScaled(center.set(1, 0, 1), (volume * radius * radius) / 4);
    }
    below.copy(above);
  }
  return moments;
}
