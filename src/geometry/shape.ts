import { DunlinError, invalid } from '../errors/index.js';
import { checkBoolean, checkNonNegative, checkOptions, checkRange } from '../input/checks.js';
import { Bounds } from './base/bounds.js';
import { Frame } from './base/frame.js';
import { BOUNDLESS } from './base/limits.js';
import type { Moments } from './base/moments.js';
import { Pool } from './base/pool.js';
import {
  type Dimension,
  type MassPropertiesOf,
  POSE,
  type PoseOf,
  readDirection,
  readPose,
  type Space,
} from './base/space.js';
import { Stretch } from './base/stretch.js';
import type { Vector } from './base/vector.js';
import type { Form } from './forms/form.js';
import { Opaque } from './forms/opaque.js';
import { points } from './queries/point.js';
import { rays } from './queries/ray.js';
import {
  NO_OPTIONS,
  type PointProjectionOf,
  type ProjectionOptions,
  type RayHitOf,
  type RayOptions,
} from './queries/types.js';

/** Which built-in shape this is, or `'custom'` for a user's own. */
export type ShapeKind =
  | 'ball'
  | 'cuboid'
  | 'capsule'
  | 'segment'
  | 'triangle'
  | 'tetrahedron'
  | 'halfSpace'
  | 'rounded'
  | 'convexHull'
  | 'triMesh'
  | 'compound'
  | 'heightField'
  | 'cylinder'
  | 'cone'
  | 'polyline'
  | 'polygon'
  | 'custom';

/** An axis-aligned box. */
export interface AabbOf<D extends Dimension> {
  min: D['vector'];
  max: D['vector'];
}

const RAY_OPTIONS = ['maxDistance', 'solid'];
const PROJECTION_OPTIONS = ['solid'];

const scratch = new Pool(() => ({ frame: new Frame(), bounds: new Bounds() }));

/** What the shapes of both dimensions share. */
export abstract class ShapeOf<D extends Dimension> {
  abstract readonly dimension: D['count'];
  readonly kind: ShapeKind = 'custom';
  #form: Form | null = null;
  #moments: Moments | null = null;

  /** @internal */
  abstract get space(): Space<D>;

  /** @internal */
  get form(): Form {
    this.#form ??= this.createForm();
    return this.#form;
  }

  /** The smallest axis-aligned box around the shape at `pose`. */
  aabb(pose: PoseOf<D> = NO_OPTIONS, out?: AabbOf<D>): AabbOf<D> {
    const { space } = this;
    const form = this.knownForm('aabb');
    const { frame, bounds } = scratch.take();
    try {
      form.bounds(readPose(space, pose, POSE, frame), bounds);
      const min = space.vector(unbounded(bounds.min), out?.min);
      const max = space.vector(unbounded(bounds.max), out?.max);
      return out ?? { min, max };
    } finally {
      scratch.release();
    }
  }

  /** The mass, centre of mass and inertia at a uniform density. A shape with no volume has no mass. */
  massProperties(density: number): MassPropertiesOf<D> {
    checkNonNegative(density, 'density');
    this.#moments ??= this.moments().center();
    return this.space.massProperties(this.#moments, density);
  }

  /**
   * The shape scaled about its origin, by one factor or by one for each axis. A negative factor mirrors. Where the
   * result is no longer of this kind, such as a squashed ball, it is a `ConvexHull` close to it.
   */
  scaled(factors: D['vectorLike'] | number): D['shape'] {
    return this.stretched(Stretch.read(this.space, factors));
  }

  /** Where a ray first meets the shape at `pose`, or null. The direction may have any length; distances are true ones. */
  castRay(
    pose: PoseOf<D>,
    origin: D['vectorLike'],
    direction: D['vectorLike'],
    options: RayOptions = NO_OPTIONS,
    out?: RayHitOf<D>,
  ): RayHitOf<D> | null {
    const { space } = this;
    const form = this.knownForm('castRay');
    const { maxDistance = Infinity, solid = true } = checkOptions(options, 'options', RAY_OPTIONS);
    const ray = rays.take();
    try {
      const { frame, span } = ray;
      readPose(space, pose, POSE, frame);
      frame.untransform(space.readVector(origin, 'origin', span.origin), span.origin);
      frame.unrotate(readDirection(space, direction, 'direction', span.direction), span.direction);
      ray.dimension = space.dimension;
      ray.solid = checkBoolean(solid, 'solid');
      ray.score = Math.min(checkRange(maxDistance, 'maxDistance', 0, Infinity), Number.MAX_VALUE);
      if (!ray.cast(form)) return null;
      const normal = space.vector(frame.rotate(ray.normal, ray.normal), out?.normal);
      if (!out) return { distance: ray.score + 0, normal };
      out.distance = ray.score + 0;
      return out;
    } finally {
      rays.release();
    }
  }

  /** The point of the shape at `pose` that is nearest to `point`. */
  projectPoint(
    pose: PoseOf<D>,
    point: D['vectorLike'],
    options: ProjectionOptions = NO_OPTIONS,
    out?: PointProjectionOf<D>,
  ): PointProjectionOf<D> {
    const { space } = this;
    const form = this.knownForm('projectPoint');
    const { solid = true } = checkOptions(options, 'options', PROJECTION_OPTIONS);
    const query = points.take();
    try {
      const { frame, nearest } = query;
      readPose(space, pose, POSE, frame).untransform(space.readVector(point, 'point', query.point), query.point);
      query.dimension = space.dimension;
      query.solid = checkBoolean(solid, 'solid');
      query.score = Infinity;
      query.project(form);
      if (query.inside && solid) space.readVector(point, 'point', nearest);
      else frame.transform(nearest, nearest);
      if (!out) return { point: space.vector(nearest), isInside: query.inside };
      space.vector(nearest, out.point);
      out.isInside = query.inside;
      return out;
    } finally {
      points.release();
    }
  }

  /** @internal Whether a user's shape has its own `aabb`. */
  hasBounds(): boolean {
    return this.aabb !== ShapeOf.prototype.aabb;
  }

  /** @internal */
  stretched(_stretch: Stretch): D['shape'] {
    if (this.scaled === ShapeOf.prototype.scaled) throw this.missing('scaled');
    throw new DunlinError('UNSUPPORTED', `${shapeName(this)} cannot be scaled along axes other than its own`);
  }

  /** @internal As `stretched`, but through a user's own `scaled` if there is one that can say the same. */
  stretchedAsPart(stretch: Stretch): D['shape'] {
    const factors = stretch.factors();
    if (factors && this.scaled !== ShapeOf.prototype.scaled) return this.scaled(this.space.vector(factors));
    return this.stretched(stretch);
  }

  /** @internal */
  protected createForm(): Form {
    return new Opaque(this);
  }

  /** @internal */
  protected moments(): Moments {
    throw this.missing('massProperties');
  }

  private knownForm(method: string): Form {
    const { form } = this;
    if (form.type === 'opaque') throw this.missing(method);
    return form;
  }

  private missing(method: string): DunlinError {
    return new DunlinError('UNSUPPORTED', `${shapeName(this)} must override ${method}(), or extend ConvexShape`);
  }
}

function unbounded(corner: Vector): Vector {
  if (corner.largest() < BOUNDLESS / 2) return corner;
  const widen = (value: number): number => (Math.abs(value) < BOUNDLESS / 2 ? value : value * Infinity);
  return corner.set(widen(corner.x), widen(corner.y), widen(corner.z));
}

/** What errors call a shape. A built-in one goes by its kind, since a minifier may rename its class. */
export function shapeName(shape: ShapeOf<Dimension>): string {
  if (shape.kind === 'custom') return shape.constructor.name || 'an unnamed shape';
  return shape.kind[0].toUpperCase() + shape.kind.slice(1);
}

/** Refuses anything but a shape of the given dimension. */
export function checkShape<T>(value: T, name: string, dimension: 2 | 3): T {
  if (!(value instanceof ShapeOf)) throw invalid(name, `a ${dimension}D shape`, value);
  if (value.dimension !== dimension) {
    const got = `a ${value.dimension}D ${shapeName(value)}; import it from dunlin/${dimension}d`;
    throw new DunlinError('INVALID_ARGUMENT', `${name} must be a ${dimension}D shape, but got ${got}`);
  }
  return value;
}
