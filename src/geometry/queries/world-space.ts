// The pair queries in world space. With no dispatcher they use the built-in algorithms directly.
import { DunlinError } from '../../errors/index.js';
import { type Dimension, POSE_1, POSE_2, type PoseOf, readPose, type Space } from '../base/space.js';
import { type ShapeOf, shapeName } from '../shape.js';
import type { ContactOf } from './contact.js';
import type { DispatcherOf } from './dispatcher.js';
import type { PairQuery } from './pair.js';
import { type Proximity, type ProximityName, proximities } from './proximity.js';
import { closestPointsResult, contactResult, distanceResult } from './results.js';
import type { ClosestPointsOf, ClosestPointsOutOf } from './types.js';

/** The error for a pair that every dispatcher declines. */
export function unsupportedPair(query: string, shape1: ShapeOf<Dimension>, shape2: ShapeOf<Dimension>): DunlinError {
  const pair = `${shapeName(shape1)} and ${shapeName(shape2)}`;
  return new DunlinError('UNSUPPORTED', `no dispatcher supports ${query} between ${pair}`);
}

/** The queries of shapes at rest. The casts are in a subclass, so that a bundle without them stays small. */
export class WorldSpaceProximity<D extends Dimension> {
  protected readonly space: Space<D>;
  private readonly Contact: new () => ContactOf<D>;

  constructor(space: Space<D>, Contact: new () => ContactOf<D>) {
    this.space = space;
    this.Contact = Contact;
  }

  intersects(
    dispatcher: DispatcherOf<D> | null,
    pose1: PoseOf<D>,
    shape1: D['shape'],
    pose2: PoseOf<D>,
    shape2: D['shape'],
  ): boolean {
    return this.measure(dispatcher, 'intersects', pose1, shape1, pose2, shape2, 0).found;
  }

  distance(
    dispatcher: DispatcherOf<D> | null,
    pose1: PoseOf<D>,
    shape1: D['shape'],
    pose2: PoseOf<D>,
    shape2: D['shape'],
  ): number {
    return distanceResult(this.measure(dispatcher, 'distance', pose1, shape1, pose2, shape2, Infinity));
  }

  closestPoints(
    dispatcher: DispatcherOf<D> | null,
    pose1: PoseOf<D>,
    shape1: D['shape'],
    pose2: PoseOf<D>,
    shape2: D['shape'],
    maxDistance: number = Infinity,
    out?: ClosestPointsOutOf<D>,
  ): ClosestPointsOf<D> {
    const query = this.measure(dispatcher, 'closestPoints', pose1, shape1, pose2, shape2, maxDistance);
    return closestPointsResult(query, 'world', out);
  }

  contact(
    dispatcher: DispatcherOf<D> | null,
    pose1: PoseOf<D>,
    shape1: D['shape'],
    pose2: PoseOf<D>,
    shape2: D['shape'],
    prediction: number = 0,
    out?: ContactOf<D>,
  ): ContactOf<D> | null {
    const query = this.measure(dispatcher, 'contact', pose1, shape1, pose2, shape2, prediction);
    return query.found ? contactResult(query, 'world', out ?? new this.Contact()) : null;
  }

  protected begin(query: PairQuery, pose1: PoseOf<D>, shape1: unknown, pose2: PoseOf<D>, shape2: unknown): void {
    query.begin(this.space, shape1, shape2);
    readPose(this.space, pose1, POSE_1, query.pose1);
    query.pose12.setRelative(query.pose1, readPose(this.space, pose2, POSE_2, query.pose12));
  }

  /** The result is good until the next query. */
  private measure(
    dispatcher: DispatcherOf<D> | null,
    name: ProximityName,
    pose1: PoseOf<D>,
    shape1: unknown,
    pose2: PoseOf<D>,
    shape2: unknown,
    limit: number,
  ): Proximity {
    const query = proximities.take();
    try {
      this.begin(query, pose1, shape1, pose2, shape2);
      query.want(name, limit);
      answer(query, dispatcher, name);
      return query;
    } finally {
      proximities.release();
    }
  }
}

export function answer(query: PairQuery, dispatcher: DispatcherOf<Dimension> | null, name: string): void {
  const { first, second } = query;
  if (dispatcher === null || dispatcher.isDefault()) query.run(null);
  else query.ask(dispatcher, first, second);
  if (query.declined)
    throw unsupportedPair(name, first.shape as ShapeOf<Dimension>, second.shape as ShapeOf<Dimension>);
}
