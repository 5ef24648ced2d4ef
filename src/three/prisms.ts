// The geometry of each kind of 2D shape: its outline, drawn out along z.
import { type BufferGeometry, ExtrudeGeometry, Shape as Outline, Vector2 } from 'three';
import type * as Flat from '../geometry/2d/index.js';
import { readVec2 } from '../input/vectors.js';
import { cos, sin, Vec2 } from '../math/index.js';
import { facets, SIDES, smoothed } from './solids.js';

type Point = Readonly<{ x: number; y: number }>;

function pointsOf(vertices: Float64Array): Vec2[] {
  return Array.from({ length: vertices.length / 2 }, (_, index) => Vec2.fromArray(vertices, 2 * index));
}

function boundsOf(shape: Flat.Shape): Point[] {
  const { min, max } = shape.aabb({});
  return [min, { x: max.x, y: min.y }, max, { x: min.x, y: max.y }];
}

/** The directions lie either side of each axis, so both ends of a level or upright side are found. */
function sampled(shape: Flat.ConvexShape): Point[] {
  const points = Array.from({ length: 2 * SIDES }, (_, step) => {
    const angle = (Math.PI * (step + 0.5)) / SIDES;
    return readVec2(shape.support(new Vec2(cos(angle), sin(angle))), 'a support point', new Vec2());
  });
  return points.filter((point, index) => index === 0 || !point.equals(points[index - 1]));
}

function filled(outlines: readonly (readonly Point[])[], depth: number): BufferGeometry {
  const shapes = outlines.map((points) => new Outline(points.map(({ x, y }) => new Vector2(x, y))));
  const geometry = new ExtrudeGeometry(shapes, { depth, bevelEnabled: false }).translate(0, 0, -depth / 2);
  geometry.clearGroups();
  return smoothed(geometry);
}

/** A strip with no thickness, which faces up where the points run to the right. */
function ribbon(points: readonly Point[], depth: number): BufferGeometry {
  const z = depth / 2;
  return facets(
    points.slice(1).flatMap((to, index) => {
      const { x, y } = points[index];
      return [x, y, -z, x, y, z, to.x, to.y, z, x, y, -z, to.x, to.y, z, to.x, to.y, -z];
    }),
  );
}

export function prismOf(shape: Flat.Shape, depth: number, planeSize: number): BufferGeometry {
  const { a, b, c } = shape as Flat.Triangle;
  switch (shape.kind) {
    case 'segment':
      return ribbon([a, b], depth);
    case 'polyline':
    case 'heightField':
      return ribbon(pointsOf((shape as Flat.Polyline).vertices), depth);
    case 'halfSpace': {
      const { x, y } = (shape as Flat.HalfSpace).normal.scale(planeSize / 2);
      return ribbon([new Vec2(-y, x), new Vec2(y, -x)], depth);
    }
    case 'triangle':
      return filled([[a, b, c]], depth);
    case 'convexHull':
    case 'polygon':
      return filled([pointsOf((shape as Flat.Polygon).vertices)], depth);
    case 'triMesh': {
      const points = pointsOf((shape as Flat.TriMesh).vertices);
      const corners = Array.from((shape as Flat.TriMesh).indices, (index) => points[index]);
      const triangles = Array.from({ length: corners.length / 3 }, (_, at) => corners.slice(3 * at, 3 * at + 3));
      return filled(triangles, depth);
    }
    default:
      return filled(['support' in shape ? sampled(shape as Flat.ConvexShape) : boundsOf(shape)], depth);
  }
}
