import type { WorldOptionsOf } from '../options.js';
import { WorldOf } from '../world.js';
import type { World3 } from './dimension.js';
import { space } from './space.js';

/** A 3D world. */
export class World extends WorldOf<World3> {
  constructor(options: WorldOptionsOf<World3> = {}) {
    super(space, options);
  }
}
