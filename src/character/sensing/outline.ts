import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';

type Collider = ColliderOf<WorldDimension>;
type Corner = { x: number; y: number; z?: number };

/** How far a body's solid colliders reach from its origin, in its own frame. */
export class Outline {
  /** m along +Y. */
  top = 0;
  /** m along -Y. */
  bottom = 0;
  /** m: the least that they reach to any side. */
  radius = 0;
  /** @internal The first solid collider. Its layers and rules decide what the probes meet. */
  leader: Collider | null = null;
  /** @internal The settings that were measured. A collider replaces its settings whenever it changes. */
  private measured: readonly object[] = [];

  /** @internal */
  refresh(colliders: readonly Collider[]): void {
    let isCurrent = colliders.length === this.measured.length;
    for (let index = 0; isCurrent && index < colliders.length; index++)
      isCurrent = colliders[index].settings === this.measured[index];
    if (!isCurrent) this.measure(colliders);
  }

  /** @internal */
  private measure(colliders: readonly Collider[]): void {
    const solid = colliders.filter((collider: Collider): boolean => !collider.sensor());
    const boxes = solid.map(
      (collider: Collider): { min: Corner; max: Corner } =>
        collider.shape().aabb({ position: collider.position(), rotation: collider.rotation() }) as {
          min: Corner;
          max: Corner;
        },
    );
    const farthest = (reach: (min: Corner, max: Corner) => number): number =>
      boxes.reduce((most: number, { min, max }): number => Math.max(most, reach(min, max)), 0);
    this.top = farthest((_, max): number => max.y);
    this.bottom = farthest((min): number => -min.y);
    this.radius = farthest((min, max): number => Math.min(-min.x, max.x, -(min.z ?? min.x), max.z ?? max.x));
    this.leader = solid[0] ?? null;
    this.measured = colliders.map((collider: Collider): object => collider.settings);
  }
}
