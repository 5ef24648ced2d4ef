import { readQuat, readVec3 } from '../../input/vectors.js';
import { Quat, Vec3 } from '../../math/index.js';
import type { Moments } from '../base/moments.js';
import type { Stretch } from '../base/stretch.js';
import { type PartOf, Parts } from '../compound.js';
import type { Assembly } from '../forms/composite.js';
import { Shape } from './shape.js';
import { space, type Three } from './space.js';

export type CompoundPart = PartOf<Three>;

/** Several shapes as one. They may be of any kind, compounds too. Where they overlap, the mass counts twice. */
export class Compound extends Shape {
  override readonly kind = 'compound';
  readonly parts: readonly { readonly shape: Shape; readonly position: Vec3; readonly rotation: Quat }[];
  readonly #checked: Parts<Three>;

  constructor(parts: readonly CompoundPart[]) {
    super();
    this.#checked = new Parts(space, parts, (shape) => (shape instanceof Compound ? shape.#checked : null));
    this.parts = parts.map(({ shape, position = [0, 0, 0], rotation = [0, 0, 0, 1] }) => ({
      shape,
      position: readVec3(position, 'position', new Vec3(0, 0, 0)),
      rotation: readQuat(rotation, 'rotation', new Quat(0, 0, 0, 1)),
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
