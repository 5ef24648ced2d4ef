// The forms of users' own shapes.
import type { Bounds } from '../base/bounds.js';
import type { Frame } from '../base/frame.js';
import { BOUNDLESS } from '../base/limits.js';
import type { Dimension, Space } from '../base/space.js';
import { ORIGIN, Vector } from '../base/vector.js';
import type { ShapeOf } from '../shape.js';
import type { Core } from './convex.js';

const unit = new Vector();

/** Set while a user's `support` runs, when the scratch of the query that called it is in use. */
export const userCode: { running: boolean } = { running: false };

/** The core of a user's convex shape. */
export class UserCore<D extends Dimension> implements Core {
  private readonly space: Space<D>;
  private readonly shape: { support(direction: D['vector']): D['vectorLike'] };
  private readonly direction: D['vector'];

  constructor(space: Space<D>, shape: { support(direction: D['vector']): D['vectorLike'] }) {
    this.space = space;
    this.shape = shape;
    this.direction = space.vector(ORIGIN);
  }

  support(direction: Vector, out: Vector): void {
    const { space } = this;
    unit.copy(direction);
    if (space.dimension === 2) unit.z = 0;
    if (!unit.normalize()) unit.set(1, 0, 0);
    const { running } = userCode;
    userCode.running = true;
    try {
      space.readVector(this.shape.support(space.vector(unit, this.direction)), 'the result of support()', out);
    } finally {
      userCode.running = running;
    }
  }

  nearest(): boolean {
    return false;
  }

  clip(): boolean {
    return false;
  }
}

/** A user's shape that is not convex. All that is known of it comes from the methods that it overrides. */
export class Opaque {
  readonly type = 'opaque';
  readonly shape: ShapeOf<Dimension>;

  constructor(shape: ShapeOf<Dimension>) {
    this.shape = shape;
  }

  bounds(frame: Frame, out: Bounds): void {
    const { shape } = this;
    if (!shape.hasBounds()) {
      out.max.set(BOUNDLESS, BOUNDLESS, BOUNDLESS);
      out.min.setNegated(out.max);
      return;
    }
    const { min, max } = shape.aabb(shape.space.isometry(frame));
    readCorner(min, out.min);
    readCorner(max, out.max);
  }
}

/** The corners of a box may be infinite, which the usual reader refuses. */
function readCorner(corner: object, out: Vector): void {
  const { x, y, z } = corner as Vector;
  const list: ArrayLike<number> = x === undefined ? (corner as ArrayLike<number>) : [x, y, z];
  const clamp = (value: number = 0): number => Math.max(-BOUNDLESS, Math.min(BOUNDLESS, value));
  out.set(clamp(list[0]), clamp(list[1]), clamp(list[2]));
}
