import { Frame } from '../base/frame.js';
import { Pool } from '../base/pool.js';
import { Vector } from '../base/vector.js';
import { Gap } from '../convex/gap.js';
import { FullRequest, separate } from '../convex/separation.js';
import { POINT } from '../forms/box.js';
import { type Composite, Piece } from '../forms/composite.js';
import type { Form, Solid } from '../forms/form.js';
import type { Opaque } from '../forms/opaque.js';
import { Probe } from '../forms/probe.js';
import type { Searcher } from '../forms/tree.js';

const gap = new Gap();
const request = new FullRequest();
const place = new Frame();

/** A point in the frame of one form. Each level of a compound takes another from the pool. */
export class PointQuery implements Searcher {
  readonly frame: Frame = new Frame();
  readonly point: Vector = new Vector();
  dimension: number = 3;
  solid: boolean = true;
  /** The greatest distance of interest, and then that of `nearest`. */
  score: number = 0;
  readonly nearest: Vector = new Vector();
  inside: boolean = false;
  readonly probe: Probe = new Probe();
  readonly goal: PointQuery = this;
  private readonly piece: Piece = new Piece();
  private composite: Composite | null = null;
  private found: boolean = false;

  /** Whether it found a point within `score`. It sets `inside` either way. */
  project(form: Form): boolean {
    this.found = false;
    this.inside = false;
    if (form.type === 'opaque') this.projectOnOpaque(form);
    else if (form.type !== 'composite') this.projectOnSolid(form);
    else if (this.solid || !form.outline || !contains(form, this.point, this.dimension)) this.search(form);
    else {
      this.search(form.outline);
      this.inside = true;
    }
    return this.found;
  }

  visit(part: number): void {
    const composite = this.composite as Composite;
    const frame = composite.frame(part);
    const inner = points.take();
    try {
      frame.untransform(this.point, inner.point);
      inner.dimension = this.dimension;
      inner.solid = this.solid;
      inner.score = this.score;
      if (inner.project(composite.form(part, this.piece))) {
        this.found = true;
        this.score = inner.score;
        frame.transform(inner.nearest, this.nearest);
      }
      this.inside ||= inner.inside;
      if (this.inside && this.solid) this.stayPut();
    } finally {
      points.release();
    }
  }

  /** A point in a solid is its own projection, and no part can do better. */
  private stayPut(): void {
    this.found = true;
    this.score = -Infinity;
    this.nearest.copy(this.point);
  }

  private projectOnSolid(form: Solid): void {
    place.origin.copy(this.point);
    request.dimension = this.dimension;
    request.detail = this.solid ? 'distance' : 'depth';
    request.score = this.score;
    if (!separate(form, POINT, place, request, gap)) return;
    this.inside = gap.dist <= 0;
    if (this.inside && this.solid) this.stayPut();
    else if (Math.abs(gap.dist) <= this.score) {
      this.found = true;
      this.score = Math.abs(gap.dist);
      this.nearest.copy(gap.point1);
    }
  }

  private projectOnOpaque({ shape }: Opaque): void {
    const { point, isInside } = shape.projectPoint({}, shape.space.vector(this.point), { solid: this.solid });
    shape.space.readVector(point, 'the point from projectPoint()', this.nearest);
    const distance = gap.normal.setDifference(this.nearest, this.point).length();
    this.inside = isInside;
    this.found = distance <= this.score;
    if (this.found) this.score = distance;
  }

  private search(composite: Composite): void {
    this.probe.setPoint(this.point);
    this.composite = composite;
    composite.tree.search(this);
    this.composite = null;
  }
}

export const points: Pool<PointQuery> = new Pool(() => new PointQuery());

export function contains(form: Form, point: Vector, dimension: number): boolean {
  const query = points.take();
  try {
    query.point.copy(point);
    query.dimension = dimension;
    query.solid = true;
    query.score = 0;
    query.project(form);
    return query.inside;
  } finally {
    points.release();
  }
}
