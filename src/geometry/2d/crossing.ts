import { Bounds } from '../base/bounds.js';
import { store } from '../base/points.js';
import { Vector } from '../base/vector.js';
import { ROUNDING } from '../convex/tolerances.js';
import { Probe } from '../forms/probe.js';
import { Tree } from '../forms/tree.js';
import { turn } from '../outline.js';

/** Two edges of a closed loop that cross, or null. Edges that only touch, as along the slit to a hole, do not cross. */
export function findCrossing(vertices: Float64Array): [number, number] | null {
  const count = vertices.length / 2;
  const [bounds, point] = [new Bounds(), new Vector()];
  const boxes = new Float64Array(6 * count);
  for (let edge = 0; edge < count; edge++) {
    bounds.clear().include(point.load(vertices, edge, 2));
    bounds.include(point.load(vertices, (edge + 1) % count, 2));
    store(bounds.min, boxes, 2 * edge, 3);
    store(bounds.max, boxes, 2 * edge + 1, 3);
  }
  const tree = new Tree(boxes);
  const size = tree.bounds.size();
  const noise = ROUNDING * size * (tree.bounds.min.largest() + tree.bounds.max.largest());
  const straddles = (edge: number, other: number): boolean => {
    const from = turn(vertices, edge, (edge + 1) % count, other);
    const to = turn(vertices, edge, (edge + 1) % count, (other + 1) % count);
    return Math.min(from, to) < -noise && Math.max(from, to) > noise;
  };
  const searcher = { probe: new Probe(), goal: { score: 0 }, visit };
  let edge = 0;
  let crossing: [number, number] | null = null;
  function visit(other: number): void {
    if (other > edge && straddles(edge, other) && straddles(other, edge)) crossing = [edge, other];
  }
  for (; edge < count && !crossing; edge++) {
    searcher.probe.box.min.load(boxes, 2 * edge, 3);
    searcher.probe.box.max.load(boxes, 2 * edge + 1, 3);
    tree.search(searcher);
  }
  return crossing;
}
