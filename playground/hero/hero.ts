import type { AnyBody } from 'dunlin/3d';
import { Character } from 'dunlin/character';
import type { Vector3 } from 'three';
import { toVector3 } from '../dimensions.js';
import type { Figures } from '../look/figures.js';
import { addClock } from '../scenes/parts.js';
import type { Facts, Hint, Page, Scene } from '../scenes/scene.js';
import { Bird } from './bird.js';
import { Pilot } from './pilot.js';
import { addSchemeSettings, heroScheme } from './scheme.js';

/** m below its start at which it has fallen off the world. */
const ABYSS = 60;
/** rad/s */
const STRIDE_RATE = 17;

const HINTS: readonly Hint[] = [
  ['Space', 'A', 'jump'],
  ['Shift', 'X', 'dash'],
  ['C', 'B', 'crouch or drop'],
];
const SOLID_HINTS: readonly Hint[] = [['WASD', 'Left stick', 'move'], ...HINTS, ['Q E', 'Right stick', 'look']];
const FLAT_HINTS: readonly Hint[] = [['A D', 'Left stick', 'move'], ['W S', null, 'climb'], ...HINTS];

/** What the hero adds to a scene. */
export type HeroView = Required<Pick<Scene, 'subject' | 'hints' | 'draw' | 'facts'>>;

export function showHero(pilot: Pilot, figures: Figures): HeroView {
  const { hero } = pilot;
  const { body } = hero;
  const isFlat = body.world.dimension !== 3;
  const clock = addClock(body.world);
  const bird = new Bird();
  figures.follow(bird, body);

  function draw(): void {
    const { floatHeight } = hero.basis.config;
    const action = hero.actionName();
    const isFlying = hero.isAirborne() && action !== 'climb';
    const pace = action === 'climb' ? Math.abs(body.linearVelocity().y) : hero.basis.memory.runningVelocity.length();
    bird.pose({
      height: isFlying ? 0.75 : floatHeight + Math.min(hero.basis.footing().displacement, 0.1),
      stride: isFlying ? 0.2 : Math.min(pace / 8, 0.7) * Math.sin(STRIDE_RATE * clock()),
      spread: isFlying || action === 'dash' ? 1 : 0,
      // A 2D body does not turn. The bird looks a little towards the camera.
      yaw: isFlat ? Math.PI + 1.2 * Math.sign(pilot.facing.x) : 0,
    });
  }

  function facts(): Facts {
    const position = body.position().toArray();
    return {
      Position: position.map((value) => value.toFixed(2).replace('-0.00', '0.00')).join(', '),
      Action: hero.actionName() ?? (hero.isAirborne() ? 'falling' : 'none'),
    };
  }

  const subject = { position: (): Vector3 => bird.position.clone(), up: (): Vector3 => toVector3(hero.upDirection()) };
  return { subject, hints: isFlat ? FLAT_HINTS : SOLID_HINTS, draw, facts };
}

/** Makes the player's character of a body, in either dimension. */
export function addHero(body: AnyBody, page: Page, figures: Figures): HeroView {
  const start = body.position();
  // Controllers run in order, and this one must feed the character before that runs.
  body.world.addController({
    update(): void {
      if (body.position().y < start.y - ABYSS) {
        body.setPosition(start);
        body.setLinearVelocity(start.scale(0));
      }
      pilot.update();
    },
  });
  const scheme = heroScheme();
  addSchemeSettings(page.settings, scheme);
  const pilot = new Pilot(new Character(body, scheme), page);
  return showHero(pilot, figures);
}
