// The lines that draw each kind of 2D shape.
import { chainEdges } from '../../geometry/2d/edges.js';
import { Ball, ConvexShape, type HalfSpace, type Polyline, type Shape } from '../../geometry/2d/index.js';
import { readVec2 } from '../../input/vectors.js';
import { Vec2, Vec3 } from '../../math/index.js';
import { loop, PLANE_SIZE, ring } from '../outlines.js';
import { hullOf } from './upload.js';

function chain(vertices: Float64Array, isClosed: boolean): Vec3[] {
  const pointAt = (index: number): Vec3 => new Vec3(vertices[2 * index], vertices[2 * index + 1], 0);
  return Array.from(chainEdges(vertices.length / 2, isClosed), pointAt);
}

function linesOf(shape: Shape): Vec3[] {
  switch (shape.kind) {
    case 'segment':
    case 'triangle':
    case 'convexHull':
      return chain(hullOf(shape).vertices, shape.kind !== 'segment');
    case 'polyline':
    case 'heightField':
      return chain((shape as Polyline).vertices, false);
    case 'halfSpace': {
      const { x, y } = (shape as HalfSpace).normal;
      const along = new Vec3(-y, x, 0).scale(PLANE_SIZE);
      return [along, along.negate(), Vec3.ZERO, new Vec3(x, y, 0)];
    }
  }
  if (shape instanceof ConvexShape && shape.kind !== 'cuboid') {
    const support = ({ x, y }: Vec3): Vec3 =>
      readVec2(shape.support(new Vec2(x, y)), 'the result of support()', new Vec3());
    // A spoke shows a ball turning.
    return [...ring(support, Vec3.X, Vec3.Y, 0), ...(shape instanceof Ball ? [Vec3.ZERO, support(Vec3.X)] : [])];
  }
  const { min, max } = shape.aabb({});
  return loop([
    new Vec3(min.x, min.y, 0),
    new Vec3(max.x, min.y, 0),
    new Vec3(max.x, max.y, 0),
    new Vec3(min.x, max.y, 0),
  ]);
}

export function outline(shape: Shape): number[] {
  return linesOf(shape).flatMap((point: Vec3): number[] => point.toArray());
}
