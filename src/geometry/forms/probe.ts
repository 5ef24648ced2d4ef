import { Bounds } from '../base/bounds.js';
import { Vector } from '../base/vector.js';
import { ROUNDING } from '../convex/tolerances.js';

/** A box, still or moving, that stands for a point, ray or shape while a tree is searched. */
export class Probe {
  readonly box: Bounds = new Bounds();
  /** Whether the search is in 2D. */
  flat: boolean = false;
  /** What `widen` adds to each side. */
  margin: number = 0;
  /** Whether the score is a time of impact. Otherwise it is a signed distance. */
  moving: boolean = false;
  readonly velocity: Vector = new Vector();
  /** How fast each side of the box moves outward, to cover a turning shape. */
  growth: number = 0;
  /** The result of `measure`: nothing in the node scores lower. A field, as V8 would box a returned number. */
  bound: number = 0;
  private exit: number = 0;
  /** For each axis, the gaps ahead and behind. */
  private readonly ahead: Vector = new Vector();
  private readonly behind: Vector = new Vector();

  setPoint(point: Vector): void {
    this.box.min.copy(point);
    this.box.max.copy(point);
    this.widen();
  }

  /** Widens the box by `margin`, and by enough to cover its own rounding. */
  widen(): void {
    const { min, max } = this.box;
    const amount = this.margin + ROUNDING * (min.largest() + max.largest());
    min.set(min.x - amount, min.y - amount, min.z - amount);
    max.set(max.x + amount, max.y + amount, max.z + amount);
  }

  measure(boxes: Float64Array, node: number): void {
    const { min, max } = this.box;
    const at = 6 * node;
    this.ahead.set(boxes[at] - max.x, boxes[at + 1] - max.y, boxes[at + 2] - max.z);
    this.behind.set(min.x - boxes[at + 3], min.y - boxes[at + 4], min.z - boxes[at + 5]);
    if (this.moving) this.measureTime();
    else this.measureDistance();
  }

  private measureDistance(): void {
    const { ahead, behind } = this;
    const x = Math.max(ahead.x, behind.x);
    const y = Math.max(ahead.y, behind.y);
    const z = Math.max(ahead.z, behind.z);
    // Shapes overlap no more deeply than their boxes. In 2D the boxes have no depth along z, which is no way out.
    if (x <= 0 && y <= 0 && z <= 0) this.bound = this.flat ? Math.max(x, y) : Math.max(x, y, z);
    else this.bound = Math.sqrt((x > 0 ? x * x : 0) + (y > 0 ? y * y : 0) + (z > 0 ? z * z : 0));
  }

  private measureTime(): void {
    const { ahead, behind, velocity, growth } = this;
    this.bound = 0;
    this.exit = Infinity;
    this.close(ahead.x, growth + velocity.x);
    this.close(behind.x, growth - velocity.x);
    this.close(ahead.y, growth + velocity.y);
    this.close(behind.y, growth - velocity.y);
    this.close(ahead.z, growth + velocity.z);
    this.close(behind.z, growth - velocity.z);
    if (this.bound > this.exit * (1 + ROUNDING)) this.bound = Infinity;
  }

  /** Keeps the times at which a gap that shrinks at `rate` is closed. */
  private close(gap: number, rate: number): void {
    if (gap > 0) this.bound = rate > 0 ? Math.max(this.bound, gap / rate) : Infinity;
    else if (rate < 0) this.exit = Math.min(this.exit, gap / rate);
  }
}
