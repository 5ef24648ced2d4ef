// Turns the player's input into a character's actions, once in each step.
import type { AnyCollider, AnyWorld } from 'dunlin/3d';
import { ActionSlots } from 'dunlin/character';
import { Vector3 } from 'three';
import { forWorld, toVector3 } from '../dimensions.js';
import type { Page } from '../scenes/scene.js';
import { type HeroActions, type HeroCharacter, RADIUS } from './scheme.js';

/** What a body does to the hero. Scenes put this in its `userData`. */
export interface Effect {
  /** A sensor in front of a ladder: the way that the ladder faces, and a point on it. */
  readonly ladder?: { readonly normal: readonly number[]; readonly anchor: readonly number[] };
  /** m/s with which it throws the hero back. */
  readonly shove?: number;
}

/** m, from the hero's middle. */
const REACH = RADIUS + 0.15;

const effectOf = (collider: AnyCollider): Effect => collider.body.userData() ?? {};
const isWall = (collider: AnyCollider): boolean => collider.body.type() !== 'dynamic' && !collider.oneWay();

export class Pilot {
  /** Where a dash goes when no direction is held. */
  readonly facing: Vector3;
  readonly hero: HeroCharacter;
  private readonly page: Page;
  private readonly world: AnyWorld;
  private readonly air: ActionSlots<HeroActions>;
  private readonly allowed = { airJumps: 1, airDashes: 1 };

  constructor(hero: HeroCharacter, page: Page) {
    this.hero = hero;
    this.page = page;
    this.world = hero.body.world;
    this.facing = this.world.dimension === 3 ? page.camera.heading(0, 1) : new Vector3(1, 0, 0);
    this.air = new ActionSlots(hero, {
      slots: { jump: ['jump'], dash: ['dash'] },
      ending: ['wallSlide', 'wallJump', 'climb'],
    });
    const panel = page.settings.addFolder('In the air').close();
    panel.add(this.allowed, 'airJumps', 0, 5, 1).name('jumps');
    panel.add(this.allowed, 'airDashes', 0, 5, 1).name('dashes');
  }

  update(): void {
    const { hero, air, allowed } = this;
    const { input, camera } = this.page;
    const isFlat = this.world.dimension !== 3;
    const position = toVector3(hero.body.position());
    const up = toVector3(hero.upDirection());
    const motion = isFlat ? new Vector3(input.move.x, 0, 0) : camera.heading(input.move.x, input.move.y);
    if (motion.lengthSq() > 0) this.facing.copy(motion);
    this.facing.projectOnPlane(up).normalize();

    hero.initiateActionFeeding();
    const isClimbing = this.climb(position, motion, isFlat ? input.move.y : 0);
    const wall = isClimbing ? null : this.slide(position, motion, up);
    const steers = !isClimbing && motion.lengthSq() > 0;
    hero.move(steers ? { desiredMotion: this.fit(motion), desiredForward: this.fit(this.facing) } : {});

    if (input.isActive('jump')) this.jump(wall);
    if (input.isFresh('dash')) {
      const displacement = this.fit(this.facing);
      const allowInAir = air.countFor('dash') <= allowed.airDashes;
      hero.actionTrigger('dash', { displacement, desiredForward: displacement, allowInAir });
    }
    const ducks = input.isActive('crouch') || (isFlat && !isClimbing && input.move.y < -0.7);
    if (ducks && !hero.dropThrough(input.isFresh('crouch') || input.isFresh('down'))) hero.action('crouch');
    this.recoil(position, up);
  }

  /** One button serves both jumps. */
  private jump(wall: Vector3 | null): void {
    const { hero } = this;
    const isFresh = this.page.input.isFresh('jump');
    if (wall && isFresh) {
      const away = this.fit(wall);
      hero.action('wallJump', { allowInAir: true, horizontalDisplacement: away, forceForward: away });
    } else if (hero.actionName() === 'wallJump' && !isFresh) {
      hero.prolongAction();
    } else {
      const allowInAir = hero.actionName() === 'climb' || this.air.countFor('jump') <= this.allowed.airJumps;
      hero.action('jump', { allowInAir });
    }
  }

  /** Gives the normal of a wall that the hero is pressed to in the air, and slides down it. */
  private slide(position: Vector3, motion: Vector3, up: Vector3): Vector3 | null {
    const { hero, world } = this;
    if (!hero.isAirborne()) return null;
    const filter = { maxDistance: REACH, sensors: false, predicate: isWall };
    const near = world.projectPoint(this.fit(position), filter);
    if (!near) return null;
    const normal = position.clone().sub(toVector3(near.point)).normalize();
    if (near.isInside || Math.abs(normal.dot(up)) > 0.2) return null;
    const isFalling = toVector3(hero.body.linearVelocity()).dot(up) <= 0;
    if (isFalling && motion.dot(normal) < -0.3) {
      hero.action('wallSlide', { contactPointWithWall: near.point, normal: this.fit(normal) });
    }
    return normal;
  }

  /** Towards the ladder is up, and away from it is down. */
  private climb(position: Vector3, motion: Vector3, rise: number): boolean {
    const { hero } = this;
    const [zone] = this.world.overlapPoint(this.fit(position), {
      predicate: (collider) => !!effectOf(collider).ladder,
    });
    const ladder = zone && effectOf(zone).ladder;
    const run = hero.currentAction();
    if (!ladder || (run?.name === 'jump' && run.memory.phase !== 'falling')) return false;
    const inward = new Vector3().fromArray(ladder.normal).negate();
    const speed = Math.max(-1, Math.min(motion.dot(inward) + rise, 1));
    const isHolding = run?.name === 'climb' && run.memory.phase === 'climbing';
    const isAtFoot = position.y < ladder.anchor[1] + hero.basis.config.floatHeight;
    if (isHolding ? speed < 0 && isAtFoot : speed < 0.5) return false;
    hero.action('climb', {
      anchor: this.fit(new Vector3().fromArray(ladder.anchor)),
      desiredVecToAnchor: this.fit(inward.clone().multiplyScalar(REACH)),
      desiredClimbMotion: this.fit(new Vector3(0, speed, 0)),
      desiredForward: this.fit(inward),
      // It leaves the top only to step over it.
      hardStopUp: motion.dot(inward) > 0 ? null : this.fit(toVector3(zone.aabb().max).subScalar(0.05)),
    });
    return true;
  }

  private recoil(position: Vector3, up: Vector3): void {
    const filter = { maxDistance: REACH, predicate: (collider: AnyCollider): boolean => !!effectOf(collider).shove };
    const near = this.hero.actionName() !== 'knockback' && this.world.projectPoint(this.fit(position), filter);
    if (!near) return;
    const away = position.clone().sub(toVector3(near.point)).projectOnPlane(up).normalize();
    const shove = away.addScaledVector(up, 0.5).multiplyScalar(effectOf(near.collider).shove ?? 0);
    this.hero.actionInterrupt('knockback', { shove: this.fit(shove) });
  }

  private fit(vector: Vector3): number[] {
    return forWorld(this.world, vector);
  }
}
