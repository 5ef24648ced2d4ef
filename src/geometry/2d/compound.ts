import { readVec2 } from '../../input/vectors.js';
import { Vec2 } from '../../math/index.js';
import type { Moments } from '../base/moments.js';
import type { Stretch } from '../base/stretch.js';
import { type PartOf, Parts } from '../compound.js';
import type { Assembly } from '../forms/composite.js';
import { Shape } from './shape.js';
import { space, type Two } from './space.js';

export type CompoundPart = PartOf<Two>;

/** Several shapes as one. They may be of any kind, compounds too. Where they overlap, the mass counts twice. */
export class Compound extends Shape {
  override readonly kind = 'compound';
  readonly parts: readonly { readonly shape: Shape; readonly position: Vec2; readonly rotation: number }[];
  readonly #checked: Parts<Two>;

  constructor(parts: readonly CompoundPart[]) {
    super();
    this.#checked = new Parts(space, parts, (shape) => (shape instanceof Compound ? shape.#checked : null));
    this.parts = parts.map(({ shape, position = [0, 0], rotation = 0 }) => ({
      shape,
      position: readVec2(position, 'position', new Vec2(0, 0)),
      rotation,
    }));
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new Compound(this.#checked.stretched(stretch));
  }

  /** @internal */
  protected override createForm(): Assembly {
    return this.#checked.form();
  }

  /** @internal */
  protected override moments(): Moments {
    return this.#checked.moments();
  }
}
