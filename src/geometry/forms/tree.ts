import { Bounds } from '../base/bounds.js';
import { ROUNDING } from '../convex/tolerances.js';
import type { Probe } from './probe.js';

/** What searches a tree for the part with the lowest score: a distance, or a time. */
export interface Searcher {
  readonly probe: Probe;
  /** Holds the score to beat, which a visit may lower. */
  readonly goal: { readonly score: number };
  visit(part: number): void;
}

/** From this depth on, nodes split by count, so that no spacing of the parts can overflow the call stack. */
const MOST_UNEVEN_DEPTH = 48;

/** A binary tree of boxes with one part in each leaf, stored depth first: a node's first child follows it. */
export class Tree {
  readonly bounds: Bounds = new Bounds();
  /** For each node, the least x, y, z and then the greatest. */
  private readonly boxes: Float64Array;
  /** For each node, its second child, or the complement of its part. */
  private readonly links: Int32Array;

  /** `parts` holds a box for each part, laid out as the nodes' are. */
  constructor(parts: Float64Array) {
    const count = parts.length / 6;
    this.boxes = new Float64Array(6 * (2 * count - 1));
    this.links = new Int32Array(2 * count - 1);
    const order = new Uint32Array(count).map((_, i) => i);
    this.build(parts, order, 0, count, 0, 0);
    this.bounds.min.load(this.boxes, 0, 3);
    this.bounds.max.load(this.boxes, 1, 3);
  }

  /** Visits every part that may beat the goal, the more promising child of each node first. */
  search(searcher: Searcher): void {
    searcher.probe.prepare();
    searcher.probe.measure(this.boxes, 0);
    if (searcher.probe.bound <= searcher.goal.score) this.descend(searcher, 0);
  }

  private descend(searcher: Searcher, node: number): void {
    const second = this.links[node];
    if (second < 0) {
      searcher.visit(~second);
      return;
    }
    const { probe, goal } = searcher;
    probe.measure(this.boxes, node + 1);
    const firstBound = probe.bound;
    probe.measure(this.boxes, second);
    const secondBound = probe.bound;
    const inOrder = firstBound <= secondBound;
    if ((inOrder ? firstBound : secondBound) <= goal.score) this.descend(searcher, inOrder ? node + 1 : second);
    if ((inOrder ? secondBound : firstBound) <= goal.score) this.descend(searcher, inOrder ? second : node + 1);
  }

  private build(
    parts: Float64Array,
    order: Uint32Array,
    start: number,
    end: number,
    node: number,
    depth: number,
  ): void {
    const { boxes } = this;
    const at = 6 * node;
    if (end - start === 1) {
      this.links[node] = ~order[start];
      for (let axis = 0; axis < 3; axis++) {
        const low = parts[6 * order[start] + axis];
        const high = parts[6 * order[start] + axis + 3];
        // Widened, so that rounding in a probe cannot prune an exact touch.
        boxes[at + axis] = low - ROUNDING * Math.abs(low);
        boxes[at + axis + 3] = high + ROUNDING * Math.abs(high);
      }
      return;
    }
    let middle = depth < MOST_UNEVEN_DEPTH ? partition(parts, order, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >>> 1;
    const second = node + 2 * (middle - start);
    this.links[node] = second;
    this.build(parts, order, start, middle, node + 1, depth + 1);
    this.build(parts, order, middle, end, second, depth + 1);
    for (let axis = 0; axis < 3; axis++) {
      boxes[at + axis] = Math.min(boxes[at + 6 + axis], boxes[6 * second + axis]);
      boxes[at + axis + 3] = Math.max(boxes[at + 9 + axis], boxes[6 * second + axis + 3]);
    }
  }
}

/** Splits a range of parts at the middle of the axis along which their centres spread most. */
function partition(parts: Float64Array, order: Uint32Array, start: number, end: number): number {
  let widest = 0;
  let spread = -1;
  let split = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const doubleCenter = parts[6 * order[i] + axis] + parts[6 * order[i] + axis + 3];
      if (doubleCenter < low) low = doubleCenter;
      if (doubleCenter > high) high = doubleCenter;
    }
    if (high - low > spread) {
      widest = axis;
      spread = high - low;
      split = (low + high) / 2;
    }
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const part = order[i];
    if (parts[6 * part + widest] + parts[6 * part + widest + 3] < split) {
      order[i] = order[middle];
      order[middle++] = part;
    }
  }
  return middle;
}
