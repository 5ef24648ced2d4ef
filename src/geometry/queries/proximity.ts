import { checkBoolean, checkRange } from '../../input/checks.js';
import type { Frame } from '../base/frame.js';
import { Pool } from '../base/pool.js';
import type { Dimension } from '../base/space.js';
import { Gap } from '../convex/gap.js';
import { type Detail, separate } from '../convex/separation.js';
import type { Solid } from '../forms/form.js';
import type { Probe } from '../forms/probe.js';
import type { ShapeOf } from '../shape.js';
import type { DispatcherOf } from './dispatcher.js';
import { PairQuery } from './pair.js';
import { UNSUPPORTED } from './types.js';

export type ProximityName = 'intersects' | 'distance' | 'closestPoints' | 'contact';

/** The four queries of shapes at rest. They differ only in how much they want to know. */
export class Proximity extends PairQuery {
  name: ProximityName = 'contact';
  detail: Detail = 'depth';
  private readonly candidate: Gap = new Gap();

  want(name: ProximityName, limit: number): void {
    this.name = name;
    this.detail = name === 'contact' ? 'depth' : 'distance';
    this.score = checkRange(limit, name === 'contact' ? 'prediction' : 'maxDistance', 0, Infinity);
  }

  aim(probe: Probe): void {
    probe.moving = false;
    probe.margin = 0;
  }

  protected test(solid1: Solid, frame1: Frame, solid2: Solid, frame2: Frame): void {
    const { candidate } = this;
    if (!separate(solid1, solid2, this.relative(frame1, frame2), this, candidate)) return;
    if (this.found && candidate.dist >= this.gap.dist) return;
    this.record(candidate, frame1);
    this.tighten();
  }

  protected refer(
    dispatcher: DispatcherOf<Dimension>,
    shape1: ShapeOf<Dimension>,
    frame1: Frame,
    shape2: ShapeOf<Dimension>,
    frame2: Frame,
  ): boolean {
    const pos12 = this.space.isometry(this.relative(frame1, frame2));
    const limit = Math.max(this.score, 0);
    if (this.name === 'contact') {
      const contact = dispatcher.contact(pos12, shape1, shape2, limit);
      if (contact === UNSUPPORTED) return false;
      if (!contact || checkRange(contact.dist, "the dispatcher's dist", -Infinity, Infinity) > this.score) return true;
      this.recordAnswer(contact, frame1, frame2);
      this.offer(contact.dist);
    } else if (this.name === 'closestPoints') {
      const points = dispatcher.closestPoints(pos12, shape1, shape2, limit);
      if (points === UNSUPPORTED) return false;
      if (points.kind === 'withinMargin') this.recordAnswer(points, frame1, frame2);
      if (points.kind !== 'disjoint') this.offer(points.kind === 'withinMargin' ? this.gap.dist : 0);
    } else if (this.name === 'distance') {
      const distance = dispatcher.distance(pos12, shape1, shape2);
      if (distance === UNSUPPORTED) return false;
      if (checkRange(distance, "the dispatcher's distance", 0, Infinity) <= this.score) this.offer(distance);
    } else {
      const meets = dispatcher.intersects(pos12, shape1, shape2);
      if (meets === UNSUPPORTED) return false;
      if (checkBoolean(meets, "the dispatcher's answer")) this.offer(0);
    }
    return true;
  }

  private offer(dist: number): void {
    this.found = true;
    this.gap.dist = dist;
    this.tighten();
  }

  /** Unless the depth is wanted, the first overlap ends the search. */
  private tighten(): void {
    this.score = this.gap.dist <= 0 && this.detail !== 'depth' ? -Infinity : this.gap.dist;
  }
}

export const proximities: Pool<Proximity> = new Pool(() => new Proximity());
