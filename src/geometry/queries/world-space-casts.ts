import type { Dimension, PoseOf } from '../base/space.js';
import type { DispatcherOf } from './dispatcher.js';
import { linearCasts } from './linear-cast.js';
import { hitResult } from './results.js';
import { turningCasts } from './turning-cast.js';
import { type CastOptions, type MotionOf, NO_OPTIONS, type NonlinearCastOptions, type ShapeHitOf } from './types.js';
import { answer, WorldSpaceProximity } from './world-space.js';

/** All six pair queries in world space. */
export class WorldSpaceQueries<D extends Dimension> extends WorldSpaceProximity<D> {
  castShapes(
    dispatcher: DispatcherOf<D> | null,
    pose1: PoseOf<D>,
    velocity1: D['vectorLike'],
    shape1: D['shape'],
    pose2: PoseOf<D>,
    velocity2: D['vectorLike'],
    shape2: D['shape'],
    options: CastOptions = NO_OPTIONS,
    out?: ShapeHitOf<D>,
  ): ShapeHitOf<D> | null {
    const query = linearCasts.take();
    try {
      this.begin(query, pose1, shape1, pose2, shape2);
      const { velocity } = query;
      this.space.readVector(velocity1, 'velocity1', query.velocity1);
      this.space.readVector(velocity2, 'velocity2', velocity);
      query.pose1.unrotate(velocity.setDifference(velocity, query.velocity1), velocity);
      query.want(options);
      answer(query, dispatcher, 'castShapes');
      return hitResult(query, 'world', out);
    } finally {
      linearCasts.release();
    }
  }

  castShapesNonlinear(
    dispatcher: DispatcherOf<D> | null,
    motion1: MotionOf<D>,
    shape1: D['shape'],
    motion2: MotionOf<D>,
    shape2: D['shape'],
    options: NonlinearCastOptions,
    out?: ShapeHitOf<D>,
  ): ShapeHitOf<D> | null {
    const query = turningCasts.take();
    try {
      query.begin(this.space, shape1, shape2);
      query.want(motion1, motion2, options);
      answer(query, dispatcher, 'castShapesNonlinear');
      return hitResult(query, 'world', out);
    } finally {
      turningCasts.release();
    }
  }
}
