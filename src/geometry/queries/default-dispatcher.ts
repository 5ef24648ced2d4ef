import { type Dimension, type PoseOf, poseNames, readPose, type Space } from '../base/space.js';
import type { ContactOf } from './contact.js';
import { DispatcherOf } from './dispatcher.js';
import { linearCasts } from './linear-cast.js';
import { type Proximity, type ProximityName, proximities } from './proximity.js';
import { closestPointsResult, contactResult, distanceResult, hitResult } from './results.js';
import { turningCasts } from './turning-cast.js';
import {
  type CastOptions,
  type ClosestPointsOf,
  type ClosestPointsOutOf,
  type MotionOf,
  NO_OPTIONS,
  type NonlinearCastOptions,
  type ShapeHitOf,
  UNSUPPORTED,
  type Unsupported,
} from './types.js';

const POS_12 = poseNames('pos12');

/** Knows every built-in shape and every `ConvexShape`. */
export class DefaultDispatcher<D extends Dimension> extends DispatcherOf<D> {
  readonly dimension: D['count'];
  private readonly space: Space<D>;
  private readonly Contact: new () => ContactOf<D>;
  private readonly referee: DispatcherOf<D> | null;

  constructor(space: Space<D>, Contact: new () => ContactOf<D>, referee: DispatcherOf<D> | null = null) {
    super();
    this.dimension = space.dimension;
    this.space = space;
    this.Contact = Contact;
    this.referee = referee;
  }

  override isDefault(): boolean {
    return this.referee === null;
  }

  override linkedInto(chain: DispatcherOf<D>): DispatcherOf<D> {
    return new DefaultDispatcher(this.space, this.Contact, chain);
  }

  override intersects(pos12: PoseOf<D>, shape1: D['shape'], shape2: D['shape']): boolean | Unsupported {
    const query = this.measure('intersects', pos12, shape1, shape2, 0);
    return query.declined ? UNSUPPORTED : query.found;
  }

  override distance(pos12: PoseOf<D>, shape1: D['shape'], shape2: D['shape']): number | Unsupported {
    const query = this.measure('distance', pos12, shape1, shape2, Infinity);
    return query.declined ? UNSUPPORTED : distanceResult(query);
  }

  override closestPoints(
    pos12: PoseOf<D>,
    shape1: D['shape'],
    shape2: D['shape'],
    maxDistance: number = Infinity,
    out?: ClosestPointsOutOf<D>,
  ): ClosestPointsOf<D> | Unsupported {
    const query = this.measure('closestPoints', pos12, shape1, shape2, maxDistance);
    return query.declined ? UNSUPPORTED : closestPointsResult(query, 'local', out);
  }

  override contact(
    pos12: PoseOf<D>,
    shape1: D['shape'],
    shape2: D['shape'],
    prediction: number = 0,
    out?: ContactOf<D>,
  ): ContactOf<D> | null | Unsupported {
    const query = this.measure('contact', pos12, shape1, shape2, prediction);
    if (query.declined) return UNSUPPORTED;
    return query.found ? contactResult(query, 'local', out ?? new this.Contact()) : null;
  }

  override castShapes(
    pos12: PoseOf<D>,
    velocity12: D['vectorLike'],
    shape1: D['shape'],
    shape2: D['shape'],
    options: CastOptions = NO_OPTIONS,
    out?: ShapeHitOf<D>,
  ): ShapeHitOf<D> | null | Unsupported {
    const query = linearCasts.take();
    try {
      query.begin(this.space, shape1, shape2);
      readPose(this.space, pos12, POS_12, query.pose12);
      this.space.readVector(velocity12, 'velocity12', query.velocity);
      query.want(options);
      query.run(this.referee);
      return query.declined ? UNSUPPORTED : hitResult(query, 'local', out);
    } finally {
      linearCasts.release();
    }
  }

  override castShapesNonlinear(
    motion1: MotionOf<D>,
    shape1: D['shape'],
    motion2: MotionOf<D>,
    shape2: D['shape'],
    options: NonlinearCastOptions,
    out?: ShapeHitOf<D>,
  ): ShapeHitOf<D> | null | Unsupported {
    const query = turningCasts.take();
    try {
      query.begin(this.space, shape1, shape2);
      query.want(motion1, motion2, options);
      query.run(this.referee);
      return query.declined ? UNSUPPORTED : hitResult(query, 'local', out);
    } finally {
      turningCasts.release();
    }
  }

  /** The result is good until the next query. */
  private measure(name: ProximityName, pos12: PoseOf<D>, shape1: unknown, shape2: unknown, limit: number): Proximity {
    const query = proximities.take();
    try {
      query.begin(this.space, shape1, shape2);
      readPose(this.space, pos12, POS_12, query.pose12);
      query.want(name, limit);
      query.run(this.referee);
      return query;
    } finally {
      proximities.release();
    }
  }
}
