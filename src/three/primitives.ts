// Recognises three.js's own solids, which collide faster and roll better as primitives than as triangles.
import type { BufferGeometry } from 'three';
import { Ball, Capsule, Cone, Cuboid, Cylinder, type Shape, TriMesh } from '../geometry/3d/index.js';
import { Vec3 } from '../math/index.js';
import type { Surface } from './surface.js';

/** How far a vertex may be from the primitive, as a part of its size: a few roundings of f32. */
const ROUNDING = 1e-5;
/** A mesh with less of the primitive's volume is meant to look angular. A prism of 8 sides has 0.9003. */
const ROUND_ENOUGH = 0.91;

type Parameters = Record<string, number>;

function isWhole({ openEnded, phiLength, thetaLength }: Parameters): boolean {
  if (phiLength !== undefined) return phiLength >= 2 * Math.PI && thetaLength >= Math.PI;
  return !openEnded && (thetaLength === undefined || thetaLength >= 2 * Math.PI);
}

function named(type: string, parameters: Parameters): Shape | null {
  const { width, height, depth, radius, radiusTop, radiusBottom } = parameters;
  if ([width, height, depth, radius, radiusTop].some((size) => size <= 0) || !isWhole(parameters)) return null;
  switch (type) {
    case 'BoxGeometry':
      return new Cuboid([width / 2, height / 2, depth / 2]);
    case 'SphereGeometry':
    case 'IcosahedronGeometry':
      return new Ball(radius);
    case 'CapsuleGeometry':
      // Older releases of three.js call the height `length`.
      return new Capsule((height ?? parameters.length) / 2, radius);
    case 'CylinderGeometry':
      return radiusTop === radiusBottom ? new Cylinder(height / 2, radiusTop) : null;
    case 'ConeGeometry':
      return new Cone(height / 2, radius);
    default:
      return null;
  }
}

/** A geometry keeps its parameters when it is moved or deformed, so the vertices have the last word. */
export function primitiveOf(geometry: BufferGeometry, { vertices, indices }: Surface): Shape | null {
  const shape = named(geometry.type, (geometry as { parameters?: Parameters }).parameters ?? {});
  if (!shape || indices.length < (geometry.index ?? geometry.attributes.position).count) return null;
  const tolerance = ROUNDING * shape.aabb({}).max.length();
  const vertex = new Vec3();
  for (let offset = 0; offset < vertices.length; offset += 3) {
    Vec3.fromArray(vertices, offset, vertex);
    if (shape.projectPoint({}, vertex, { solid: false }).point.distance(vertex) > tolerance) return null;
  }
  // Nobody means a capsule to be angular, though by default it has 8 sides.
  if (shape.kind === 'capsule') return shape;
  const volume = new TriMesh(vertices, indices).massProperties(1).mass;
  return volume >= ROUND_ENOUGH * shape.massProperties(1).mass ? shape : null;
}
