import { addScaled } from '../math/lanes';
import { dot, lengthSquared } from '../math/vector';
import { workspace } from '../memory/workspace';

/** The stretch of a ray's line that lies inside a convex shape, with the outward normals at its ends, of any length. */
@unmanaged
export class Span {
  entryNormal!: v128;
  exitNormal!: v128;
  entry!: f32;
  exit!: f32;

  @inline get isEmpty(): bool {
    return !(this.entry <= this.exit);
  }

  @inline setEndless(): void {
    this.entry = -Infinity;
    this.exit = Infinity;
  }

  @inline setEmpty(): void {
    this.entry = Infinity;
    this.exit = -Infinity;
  }

  @inline enterAt(distance: f32, normal: v128): void {
    if (distance <= this.entry) return;
    this.entry = distance;
    this.entryNormal = normal;
  }

  @inline leaveAt(distance: f32, normal: v128): void {
    if (distance >= this.exit) return;
    this.exit = distance;
    this.exitNormal = normal;
  }

  /** Keeps what lies behind a plane. `height` is the origin's over it, and `rate` how fast the ray climbs. */
  @inline clipByPlane(normal: v128, height: f32, rate: f32): void {
    if (rate < 0) this.enterAt(-height / rate, normal);
    else if (rate > 0) this.leaveAt(-height / rate, normal);
    else if (height > 0) this.setEmpty();
  }

  /** Keeps what lies within `radius` of the origin. With a component of both vectors zeroed, the ball is a tube. */
  @inline clipByBall(origin: v128, direction: v128, radius: f32): void {
    const speed = lengthSquared(direction);
    const middle = speed > 1e-20 ? -dot(origin, direction) / speed : 0;
    // Measuring from the nearest point avoids the cancellation in the usual discriminant.
    const nearest = addScaled(origin, direction, middle);
    const room = radius * radius - lengthSquared(nearest);
    if (room < 0) this.setEmpty();
    else if (speed > 1e-20) {
      const half = sqrt<f32>(room / speed);
      this.enterAt(middle - half, addScaled(nearest, direction, -half));
      this.leaveAt(middle + half, addScaled(nearest, direction, half));
    }
  }

  /** Grows to hold the span through another piece of the same convex shape. */
  @inline unite(other: Span): void {
    if (other.isEmpty) return;
    if (other.entry < this.entry) {
      this.entry = other.entry;
      this.entryNormal = other.entryNormal;
    }
    if (other.exit > this.exit) {
      this.exit = other.exit;
      this.exitNormal = other.exitNormal;
    }
  }
}

export const span = workspace<Span>();
