// What the hero is and can do, in either dimension.
import { type BodyOptions, Capsule } from 'dunlin/3d';
import { type AnyCharacter, Climb, Crouch, Dash, Jump, Knockback, Walk, WallSlide } from 'dunlin/character';
import type GUI from 'lil-gui';
import { inWords } from '../scenes/settings.js';

/** m. The capsule floats, and what is left beneath it is the highest stair. */
export const FLOAT_HEIGHT = 1.1;
export const HALF_HEIGHT = 0.3;
export const RADIUS = 0.35;
/** kg. Props have a density of 1, and this is enough to shove them about. */
export const MASS = 2;

/** Of the 3D hero. The bird stands in for its collider. */
export function heroBody(): BodyOptions {
  return { colliders: [new Capsule(HALF_HEIGHT, RADIUS)], mass: MASS, userData: { finish: 'none' } };
}

export type HeroActions = {
  jump: Jump;
  wallJump: Jump;
  crouch: Crouch;
  dash: Dash;
  knockback: Knockback;
  wallSlide: WallSlide;
  climb: Climb;
};

export interface Scheme {
  basis: Walk;
  actions: HeroActions;
  sameTrigger: ['jump', 'wallJump'][];
  modifyBasis: { crouch(config: Walk['config']): void };
}

export type HeroCharacter = AnyCharacter<Walk, HeroActions>;

export function heroScheme(): Scheme {
  return {
    basis: new Walk({ floatHeight: FLOAT_HEIGHT, speed: 6 }),
    actions: {
      jump: new Jump({ height: 1.8 }),
      wallJump: new Jump({ height: 2, horizontalDistance: 1.8 }),
      crouch: new Crouch({ floatOffset: -0.4 }),
      dash: new Dash({ horizontalDistance: 4 }),
      knockback: new Knockback(),
      wallSlide: new WallSlide({ maintainDistance: RADIUS + 0.05 }),
      climb: new Climb({ climbSpeed: 3.5 }),
    },
    sameTrigger: [['jump', 'wallJump']],
    modifyBasis: {
      crouch(config: Walk['config']): void {
        config.speed *= 0.45;
      },
    },
  };
}

/** The sliders edit the live configs, so they also follow a rewind. */
export function addSchemeSettings(settings: GUI, { basis, actions }: Scheme): void {
  const add = <Config extends object>(
    panel: GUI,
    config: Config,
    key: keyof Config,
    low: number,
    high: number,
  ): void => {
    panel.add(config, key as never, low, high, high > 30 ? 1 : 0.01).name(inWords(String(key)));
  };
  const walk = settings.addFolder('Walk');
  add(walk, basis.config, 'speed', 1, 15);
  add(walk, basis.config, 'acceleration', 5, 150);
  add(walk, basis.config, 'airAcceleration', 0, 100);
  add(walk, basis.config, 'floatHeight', 1.06, 2);
  add(walk, basis.config, 'coyoteTime', 0, 0.6);
  add(walk, basis.config, 'maxSlope', 0.1, 1.5);
  const jump = settings.addFolder('Jump');
  add(jump, actions.jump.config, 'height', 0.5, 6);
  add(jump, actions.jump.config, 'fallExtraGravity', 0, 80);
  const dash = settings.addFolder('Dash').close();
  add(dash, actions.dash.config, 'horizontalDistance', 1, 12);
  add(dash, actions.dash.config, 'speed', 8, 60);
  const walls = settings.addFolder('Walls and ladders').close();
  add(walls, actions.wallSlide.config, 'maxFallSpeed', 0, 8);
  add(walls, actions.wallJump.config, 'height', 0.5, 6);
  add(walls, actions.climb.config, 'climbSpeed', 0.5, 8);
}
