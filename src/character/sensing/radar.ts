import { invalid } from '../../errors/index.js';
import { Cuboid as Rectangle } from '../../geometry/2d/index.js';
import { Cylinder } from '../../geometry/3d/index.js';
import { checkOptions, checkPositive } from '../../input/checks.js';
import { Quat, Vec3 } from '../../math/index.js';
import { ColliderOf, checkColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import { Character } from '../character.js';
import type { Actions, AnyBasis } from '../types.js';
import { Blip } from './blip.js';

export interface ObstacleRadarOptions {
  /** m, of a cylinder that is centred on the body's origin and stands along up. In 2D it is a rectangle. */
  readonly radius: number;
  readonly height: number;
}

interface RadarState<D extends WorldDimension> {
  /** What the last step's sweep found, and the one before. */
  present: readonly ColliderOf<D>[];
  past: readonly ColliderOf<D>[];
  /** The payload of the running action, if that is a collider. */
  target: ColliderOf<D> | null;
  avoided: readonly ColliderOf<D>[];
}

const NONE: readonly never[] = Object.freeze([]);

/** Lists the colliders around a character, sensors too, for wall slides, wall jumps and ladders. It updates itself. */
export class ObstacleRadar<D extends WorldDimension = WorldDimension> {
  /** @internal */
  private readonly character: Character<D>;
  /** @internal */
  private readonly shape: D['shape'];
  /** @internal */
  private readonly state: RadarState<D>;

  constructor(character: Character<D, AnyBasis, Actions>, options: ObstacleRadarOptions) {
    if (!(character instanceof Character)) throw invalid('character', 'a character', character);
    const engine = character.live();
    const radius = checkPositive(checkOptions(options, 'a radar', ['radius', 'height']).radius, 'radius');
    const half = checkPositive(options.height, 'height') / 2;
    this.character = character;
    this.shape = (character.body.world.dimension === 2
      ? new Rectangle([radius, half])
      : new Cylinder(half, radius)) as unknown as D['shape'];
    this.state = { present: this.sweep(), past: NONE, target: null, avoided: NONE };
    engine.addCompanion({ state: this.state, afterStep: (): void => this.afterStep() });
  }

  /** In order of creation. A collider stays for one step after it has left, so that a graze does not flicker. */
  blips(): Blip<D>[] {
    return [...new Set([...this.state.present, ...this.state.past])]
      .filter((collider: ColliderOf<D>): boolean => !collider.isRemoved())
      .sort((a: ColliderOf<D>, b: ColliderOf<D>): number => a.serial - b.serial)
      .map((collider: ColliderOf<D>): Blip<D> => new Blip(this.character, collider));
  }

  has(collider: ColliderOf<D>): boolean {
    checkColliderOf(this.character.body.core, collider, 'collider');
    return !collider.isRemoved() && (this.state.present.includes(collider) || this.state.past.includes(collider));
  }

  /**
   * Whether an action whose payload was this collider has ended since it came on the radar. A game asks this so as
   * not to grab the ladder that the character has just let go of.
   */
  shouldAvoid(collider: ColliderOf<D>): boolean {
    return this.has(collider) && this.state.avoided.includes(collider);
  }

  /** @internal */
  private sweep(): readonly ColliderOf<D>[] {
    const { body } = this.character;
    const { space } = body.core;
    const up = space.readVector(this.character.upDirection(), 'up', new Vec3());
    const pose = space.isometry(body.readPosition(new Vec3()), Quat.fromRotationArcColinear(Vec3.Y, up));
    return Object.freeze(body.world.overlapShape(this.shape, pose, { exclude: body }));
  }

  /** @internal */
  private afterStep(): void {
    const { state, character } = this;
    state.past = state.present;
    state.present = this.sweep();
    const payload = character.currentAction()?.payload;
    const isOver = character.actionFlowStatus().kind !== 'ongoing';
    const dropped = isOver && state.target !== payload ? state.target : null;
    if (dropped !== null) state.avoided = [...state.avoided, dropped];
    if (state.avoided.length > 0)
      state.avoided = Object.freeze(state.avoided.filter((collider): boolean => this.has(collider)));
    state.target = payload instanceof ColliderOf && payload.core === character.body.core ? payload : null;
  }
}
