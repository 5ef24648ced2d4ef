import type { WorldOptionsOf } from '../options.js';
import { WorldOf } from '../world.js';
import type { World2 } from './dimension.js';
import { space } from './space.js';

/** A 2D world. */
export class World extends WorldOf<World2> {
  constructor(options: WorldOptionsOf<World2> = {}) {
    super(space, options);
  }
}
