import type { ColliderOf } from '../world/colliders/collider.js';
import type { CombineRule } from '../world/colliders/options.js';
import type { WorldDimension } from '../world/dimension.js';
import { Copied } from './state.js';

type Collider = ColliderOf<WorldDimension>;
type Material = readonly [Collider, number, CombineRule | null];

const NONE: readonly never[] = Object.freeze([]);

/** Takes the friction from a driven body's colliders, so that it sticks to no wall or ceiling, and gives it back. */
export class Slickness extends Copied {
  private materials: readonly Material[] = NONE;

  apply(colliders: readonly Collider[]): void {
    let isCurrent = colliders.length === this.materials.length;
    for (let index = 0; isCurrent && index < colliders.length; index++)
      isCurrent = colliders[index] === this.materials[index][0];
    if (!isCurrent) this.strip(colliders);
  }

  undo(): void {
    if (this.materials.length === 0) return;
    for (const [collider, friction, rule] of this.materials) {
      // What the game has set in the meantime stays.
      if (collider.isRemoved() || collider.friction() !== 0) continue;
      collider.setFriction(friction);
      collider.setFrictionCombine(rule);
    }
    this.materials = NONE;
  }

  private strip(colliders: readonly Collider[]): void {
    this.undo();
    this.materials = Object.freeze(
      colliders.map(
        (collider: Collider): Material => [collider, collider.friction(), collider.settings.frictionCombine],
      ),
    );
    for (const collider of colliders) {
      collider.setFriction(0);
      collider.setFrictionCombine('min');
    }
  }
}
