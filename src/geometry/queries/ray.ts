import { Bounds } from '../base/bounds.js';
import { Frame, IDENTITY } from '../base/frame.js';
import { Pool } from '../base/pool.js';
import { Vector } from '../base/vector.js';
import { Sweep } from '../convex/sweep.js';
import { ROUNDING } from '../convex/tolerances.js';
import { POINT } from '../forms/box.js';
import { type Composite, Piece } from '../forms/composite.js';
import type { Convex } from '../forms/convex.js';
import type { Form } from '../forms/form.js';
import type { Opaque } from '../forms/opaque.js';
import { Probe } from '../forms/probe.js';
import { Span } from '../forms/span.js';
import type { Searcher } from '../forms/tree.js';
import { contains } from './point.js';

const sweep = new Sweep();
const start = new Frame();
const bounds = new Bounds();

/** A ray in the frame of one form. Each level of a compound takes another from the pool. */
export class RayQuery implements Searcher {
  readonly frame: Frame = new Frame();
  /** Holds the origin and direction. */
  readonly span: Span = new Span();
  dimension: number = 3;
  solid: boolean = true;
  /** The greatest distance of interest, and then that of the hit. */
  score: number = 0;
  readonly normal: Vector = new Vector();
  readonly probe: Probe = new Probe();
  readonly goal: RayQuery = this;
  private readonly piece: Piece = new Piece();
  private composite: Composite | null = null;
  private found: boolean = false;

  cast(form: Form): boolean {
    const { span } = this;
    span.reset();
    if (form.type === 'convex') return form.core.clip(span, form) ? this.readSpan() : this.castConvex(form);
    if (form.type === 'opaque') return this.castOpaque(form);
    if (form.type === 'composite') return this.castComposite(form);
    span.clipPlanes(form.planes);
    return this.readSpan();
  }

  visit(part: number): void {
    const composite = this.composite as Composite;
    const frame = composite.frame(part);
    const form = composite.form(part, this.piece);
    if (frame === IDENTITY && form.type === 'convex') {
      if (this.cast(form)) this.found = true;
      return;
    }
    const inner = rays.take();
    try {
      frame.untransform(this.span.origin, inner.span.origin);
      frame.unrotate(this.span.direction, inner.span.direction);
      inner.dimension = this.dimension;
      inner.solid = this.solid;
      inner.score = this.score;
      if (!inner.cast(form)) return;
      this.found = true;
      this.score = inner.score;
      frame.rotate(inner.normal, this.normal);
    } finally {
      rays.release();
    }
  }

  private readSpan(): boolean {
    const { span } = this;
    // The margin keeps a ray that runs exactly through an edge or corner.
    if (span.exit < 0 || span.enter > span.exit * (1 + ROUNDING)) return false;
    if (span.enter < 0 && this.solid) return this.hitAtOrigin();
    const distance = span.enter < 0 ? span.exit : span.enter;
    if (distance > this.score) return false;
    this.score = distance;
    if (!this.normal.copy(span.enter < 0 ? span.exitNormal : span.enterNormal).normalize()) {
      this.normal.setNegated(span.direction);
    }
    return true;
  }

  private hitAtOrigin(): boolean {
    this.score = 0;
    this.normal.setNegated(this.span.direction);
    return true;
  }

  private castConvex(form: Convex): boolean {
    const { span } = this;
    start.origin.copy(span.origin);
    sweep.velocity.copy(span.direction);
    sweep.maxTime = this.score;
    if (!sweep.run(form, POINT, start)) return false;
    span.enter = Math.min(sweep.time, this.score);
    span.enterNormal.copy(sweep.gap.normal);
    if (sweep.time > 0) return this.readSpan();
    if (this.solid) return this.hitAtOrigin();
    // The way out is where a ray from beyond the shape, coming back, goes in.
    form.bounds(IDENTITY, bounds);
    const beyond = 2 * bounds.reach(span.origin);
    start.origin.addScaled(span.direction, beyond);
    sweep.velocity.setNegated(span.direction);
    sweep.maxTime = Infinity;
    if (!sweep.run(form, POINT, start) || sweep.time === 0) return this.hitAtOrigin();
    span.enter = -1;
    span.exit = Math.max(beyond - sweep.time, 0);
    span.exitNormal.copy(sweep.gap.normal);
    return this.readSpan();
  }

  private castComposite(composite: Composite): boolean {
    const outline = this.solid ? null : composite.outline;
    if (!(outline && contains(composite, this.span.origin, this.dimension))) return this.search(composite);
    if (!this.search(outline)) return false;
    this.normal.setNegated(this.normal);
    return true;
  }

  private search(composite: Composite): boolean {
    const { probe, span } = this;
    probe.setPoint(span.origin);
    probe.moving = true;
    probe.velocity.copy(span.direction);
    this.composite = composite;
    this.found = false;
    composite.tree.search(this);
    this.composite = null;
    return this.found;
  }

  private castOpaque({ shape }: Opaque): boolean {
    const { space } = shape;
    const options = { maxDistance: this.score, solid: this.solid };
    const hit = shape.castRay({}, space.vector(this.span.origin), space.vector(this.span.direction), options);
    if (!(hit && hit.distance <= this.score)) return false;
    this.score = hit.distance;
    space.readVector(hit.normal, 'the normal from castRay()', this.normal);
    return true;
  }
}

export const rays: Pool<RayQuery> = new Pool(() => new RayQuery());
