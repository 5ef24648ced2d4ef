// The geometry of each kind of 3D shape.
import {
  BoxGeometry,
  BufferGeometry,
  CapsuleGeometry,
  ConeGeometry,
  CylinderGeometry,
  Float32BufferAttribute,
  PlaneGeometry,
  SphereGeometry,
  Vector3,
} from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import type * as Solid from '../geometry/3d/index.js';
import { ConvexHull, ConvexShape } from '../geometry/3d/index.js';
import { readVec3 } from '../input/vectors.js';
import { Vec3 } from '../math/index.js';
import { icoSphere, subdivide } from '../mesh/index.js';

/** Sides to a full turn. */
export const SIDES = 32;
/** rad. Faces that meet at a smaller angle are shaded as one curve. */
const CREASE = 0.5;
/** Three.js joins vertices within a fixed distance, so a mesh is shaded at this size. */
const SHADING_SIZE = 1000;

/** Three corners for each triangle, shaded flat. */
export function facets(corners: readonly number[]): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new Float32BufferAttribute(corners, 3));
  geometry.computeVertexNormals();
  return geometry;
}

export function smoothed(geometry: BufferGeometry): BufferGeometry {
  geometry.computeBoundingSphere();
  const factor = SHADING_SIZE / (geometry.boundingSphere?.radius || SHADING_SIZE);
  const { normal } = toCreasedNormals(geometry.clone().scale(factor, factor, factor), CREASE).attributes;
  return geometry.setAttribute('normal', normal);
}

function cornersOf(vertices: Float64Array, indices: ArrayLike<number>): number[] {
  return Array.from({ length: 3 * indices.length }, (_, at) => vertices[3 * indices[Math.floor(at / 3)] + (at % 3)]);
}

function hullFacets({ vertices, faces }: ConvexHull): BufferGeometry {
  const fans = faces.flatMap((face) => face.slice(2).flatMap((last, index) => [face[0], face[index + 1], last]));
  return facets(cornersOf(vertices, fans));
}

function sampled(shape: ConvexShape): BufferGeometry {
  const directions = subdivide(icoSphere, 9).vertexData((direction) => direction.normalize());
  directions.push(...[Vec3.X, Vec3.Y, Vec3.Z].flatMap((axis) => [axis.clone(), axis.negate()]));
  const points = directions.map((direction) => readVec3(shape.support(direction), 'a support point', new Vec3()));
  return smoothed(hullFacets(new ConvexHull(points)));
}

export function solidOf(shape: Solid.Shape, planeSize: number): BufferGeometry {
  const { radius, halfHeight } = shape as Solid.Capsule;
  switch (shape.kind) {
    case 'ball':
      return new SphereGeometry(radius, SIDES, SIDES / 2);
    case 'cuboid':
      return new BoxGeometry(...(shape as Solid.Cuboid).halfExtents.scale(2).toArray());
    case 'capsule':
      return new CapsuleGeometry(radius, 2 * halfHeight, SIDES / 4, SIDES);
    case 'cylinder':
      return new CylinderGeometry(radius, radius, 2 * halfHeight, SIDES);
    case 'cone':
      return new ConeGeometry(radius, 2 * halfHeight, SIDES);
    case 'convexHull':
      return hullFacets(shape as ConvexHull);
    case 'segment':
    case 'triangle':
    case 'tetrahedron': {
      const { a, b, c = a, d = a } = shape as Solid.Tetrahedron;
      return hullFacets(new ConvexHull([a, b, c, d]));
    }
    case 'triMesh':
    case 'heightField':
      return smoothed(facets(cornersOf((shape as Solid.TriMesh).vertices, (shape as Solid.TriMesh).indices)));
    case 'halfSpace':
      return new PlaneGeometry(planeSize, planeSize).lookAt(new Vector3().copy((shape as Solid.HalfSpace).normal));
    default: {
      if (shape instanceof ConvexShape) return sampled(shape);
      const { min, max } = shape.aabb({});
      const { x, y, z } = min.lerp(max, 0.5);
      return new BoxGeometry(...max.sub(min).toArray()).translate(x, y, z);
    }
  }
}
