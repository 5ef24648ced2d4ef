import { invalid } from '../../errors/index.js';
import type { Dimension, PoseOf } from '../base/space.js';
import type { ContactOf } from './contact.js';
import {
  type CastOptions,
  type ClosestPointsOf,
  type ClosestPointsOutOf,
  type MotionOf,
  type NonlinearCastOptions,
  type ShapeHitOf,
  UNSUPPORTED,
  type Unsupported,
} from './types.js';

/**
 * Answers the pair queries for the shapes that it knows, and returns `UNSUPPORTED` for the rest. `pos12` and `velocity12`
 * are the second shape's, in the first's frame. In a result, each shape's point and normal are in that shape's own frame.
 */
export abstract class DispatcherOf<D extends Dimension> {
  abstract readonly dimension: D['count'];

  intersects(_pos12: PoseOf<D>, _shape1: D['shape'], _shape2: D['shape']): boolean | Unsupported {
    return UNSUPPORTED;
  }

  distance(_pos12: PoseOf<D>, _shape1: D['shape'], _shape2: D['shape']): number | Unsupported {
    return UNSUPPORTED;
  }

  closestPoints(
    _pos12: PoseOf<D>,
    _shape1: D['shape'],
    _shape2: D['shape'],
    _maxDistance?: number,
    _out?: ClosestPointsOutOf<D>,
  ): ClosestPointsOf<D> | Unsupported {
    return UNSUPPORTED;
  }

  contact(
    _pos12: PoseOf<D>,
    _shape1: D['shape'],
    _shape2: D['shape'],
    _prediction?: number,
    _out?: ContactOf<D>,
  ): ContactOf<D> | null | Unsupported {
    return UNSUPPORTED;
  }

  castShapes(
    _pos12: PoseOf<D>,
    _velocity12: D['vectorLike'],
    _shape1: D['shape'],
    _shape2: D['shape'],
    _options?: CastOptions,
    _out?: ShapeHitOf<D>,
  ): ShapeHitOf<D> | null | Unsupported {
    return UNSUPPORTED;
  }

  /** Both shapes turn, so no one relative pose would do: the motions are in some frame that they share. */
  castShapesNonlinear(
    _motion1: MotionOf<D>,
    _shape1: D['shape'],
    _motion2: MotionOf<D>,
    _shape2: D['shape'],
    _options: NonlinearCastOptions,
    _out?: ShapeHitOf<D>,
  ): ShapeHitOf<D> | null | Unsupported {
    return UNSUPPORTED;
  }

  /** A dispatcher that asks this one, and `next` where this one declines. */
  chain(next: DispatcherOf<D>): DispatcherOf<D> {
    return new Chain(this, checkDispatcher(next, 'next', this.dimension));
  }

  /** @internal Whether it only runs the built-in algorithms, so that callers can skip it. */
  isDefault(): boolean {
    return false;
  }

  /** @internal The same dispatcher as a link of `chain`. One that takes shapes apart asks the chain about the parts. */
  linkedInto(_chain: DispatcherOf<D>): DispatcherOf<D> {
    return this;
  }
}

/** @internal */
export function checkDispatcher<T>(value: T, name: string, dimension: 2 | 3): T {
  if (value instanceof DispatcherOf && value.dimension === dimension) return value;
  throw invalid(name, `a QueryDispatcher from dunlin/${dimension}d`, value);
}

type Arguments<D extends Dimension, Query extends keyof DispatcherOf<D>> = DispatcherOf<D>[Query] extends (
  ...list: infer List
) => unknown
  ? List
  : never;

class Chain<D extends Dimension> extends DispatcherOf<D> {
  readonly dimension: D['count'];
  private readonly first: DispatcherOf<D>;
  private readonly second: DispatcherOf<D>;

  constructor(first: DispatcherOf<D>, second: DispatcherOf<D>, outer?: DispatcherOf<D>) {
    super();
    this.dimension = first.dimension;
    this.first = first.linkedInto(outer ?? this);
    this.second = second.linkedInto(outer ?? this);
  }

  override linkedInto(chain: DispatcherOf<D>): DispatcherOf<D> {
    return new Chain(this.first, this.second, chain);
  }

  override intersects(...list: Arguments<D, 'intersects'>): boolean | Unsupported {
    const answer = this.first.intersects(...list);
    return answer === UNSUPPORTED ? this.second.intersects(...list) : answer;
  }

  override distance(...list: Arguments<D, 'distance'>): number | Unsupported {
    const answer = this.first.distance(...list);
    return answer === UNSUPPORTED ? this.second.distance(...list) : answer;
  }

  override closestPoints(...list: Arguments<D, 'closestPoints'>): ClosestPointsOf<D> | Unsupported {
    const answer = this.first.closestPoints(...list);
    return answer === UNSUPPORTED ? this.second.closestPoints(...list) : answer;
  }

  override contact(...list: Arguments<D, 'contact'>): ContactOf<D> | null | Unsupported {
    const answer = this.first.contact(...list);
    return answer === UNSUPPORTED ? this.second.contact(...list) : answer;
  }

  override castShapes(...list: Arguments<D, 'castShapes'>): ShapeHitOf<D> | null | Unsupported {
    const answer = this.first.castShapes(...list);
    return answer === UNSUPPORTED ? this.second.castShapes(...list) : answer;
  }

  override castShapesNonlinear(...list: Arguments<D, 'castShapesNonlinear'>): ShapeHitOf<D> | null | Unsupported {
    const answer = this.first.castShapesNonlinear(...list);
    return answer === UNSUPPORTED ? this.second.castShapesNonlinear(...list) : answer;
  }
}
