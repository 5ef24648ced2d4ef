import { type AnyWorld, Ball } from 'dunlin/3d';
import { WorldHelper } from 'dunlin/three';
import type { Ray } from 'three';
import { COLORS } from '../look/palette.js';
import { addClock } from '../scenes/parts.js';
import type { Scene } from '../scenes/scene.js';
import { Hand } from './hand.js';
import { History } from './history.js';
import type { Input } from './input.js';

/** m/s */
const THROW_SPEED = 35;

/** One run of a scene: its time, which can stop and go back, and the player's ways to meddle. */
export class Play {
  readonly scene: Scene;
  readonly world: AnyWorld;
  readonly hand: Hand;
  readonly history: History;
  readonly lines: WorldHelper;
  readonly clock: () => number;
  isPaused = false;

  constructor(scene: Scene, input: Input) {
    this.scene = scene;
    this.world = scene.world;
    this.world.setProfile(true);
    // Controllers run in order, so the scene's have read the input by now.
    this.clock = addClock(this.world, (): void => input.forgetTaps());
    this.lines = new WorldHelper(this.world);
    this.lines.material.depthTest = false;
    this.lines.material.transparent = true;
    scene.figures.add(this.lines);
    this.hand = new Hand(this.world);
    this.history = new History(this.world, this.clock);
  }

  advance(seconds: number): void {
    const before = this.clock();
    this.hand.dropStale();
    if (this.scene.advance) this.scene.advance(seconds);
    else this.world.advance(seconds);
    if (this.clock() > before) this.history.record();
  }

  step(): void {
    this.isPaused = true;
    this.advance(this.world.timestep());
  }

  /** With no gravity, a ball would never come down. */
  canThrow(): boolean {
    return this.world.dimension === 3 && this.world.gravity().length() > 0;
  }

  throwBall({ origin, direction }: Ray): void {
    if (!this.canThrow()) return;
    const ball = this.world.addBody({
      position: origin.clone().add(direction),
      linearVelocity: direction.clone().multiplyScalar(THROW_SPEED),
      colliders: [{ shape: new Ball(Math.min(this.scene.viewpoint.distance / 40, 1)), density: 20 }],
      bullet: true,
      userData: { color: COLORS.ink },
    });
    this.scene.figures.draw([ball]);
  }

  draw(showsLines: boolean): void {
    this.scene.figures.update();
    this.scene.draw?.();
    this.lines.visible = showsLines;
    this.lines.update();
  }
}
