import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import { castRays, readRayHit } from '../../world/port/rays.js';
import type { CharacterContext } from '../context.js';
import { holdsAlong } from './one-way.js';
import { Outline } from './outline.js';
import { type Probe, SurfaceHit } from './surface-hit.js';
import { Carriage, readSurfaceMotion } from './surfaces.js';

type Collider = ColliderOf<WorldDimension>;
export type StandingRule = (collider: Collider) => boolean;

const NONE: readonly Collider[] = Object.freeze([]);

const origin = new Vec3();

const candidate = new SurfaceHit();

/** What a sensor keeps from step to step. */
export interface SensorState {
  /** The one-way platforms that it is dropping through. The list is replaced, never changed. */
  dropping: readonly Collider[];
  /** Whether it is to drop through those that the next step finds. */
  wantsDrop: boolean;
  /** Whether the present press has begun a drop. */
  hasDropped: boolean;
  /** The one-way platform that is its ground, if any. */
  platform: Collider | null;
  carriage: Carriage;
}

/** A character's probes. They pass through its own body, sensors, and all else that it would not collide with. */
export class Sensor {
  readonly outline: Outline = new Outline();
  /** @internal */
  readonly state: SensorState = {
    dropping: NONE,
    wantsDrop: false,
    hasDropped: false,
    platform: null,
    carriage: new Carriage(),
  };
  /** @internal */
  private readonly context: CharacterContext;
  /** @internal */
  private readonly canStandOn: StandingRule | null;

  /** @internal */
  constructor(context: CharacterContext, canStandOn: StandingRule | null) {
    this.context = context;
    this.canStandOn = canStandOn;
  }

  /** Fills `out` with the nearest surface that would stop the character, and returns whether there is one. */
  cast(probe: Probe, out: SurfaceHit): boolean {
    this.context.position.add(probe.offset, origin);
    if (probe.shape) this.castShape(probe, probe.shape, out);
    else this.castRay(probe, out);
    if (out.collider === null) out.distance = Infinity;
    else readSurfaceMotion(this.context, out);
    return out.collider !== null;
  }

  /** The same, for the one probe of each step that finds the ground. It also follows platforms and drops through them. */
  findGround(probe: Probe, out: SurfaceHit): boolean {
    const { state } = this;
    if (state.dropping.length > 0) this.forgetPassed(probe);
    while (this.cast(probe, out) && state.wantsDrop && out.collider?.settings.oneWay) this.drop(out.collider);
    state.wantsDrop = false;
    state.platform = out.collider?.settings.oneWay ? out.collider : null;
    state.carriage.follow(this.context, out);
    return out.collider !== null;
  }

  /** @internal */
  dropThrough(isNewPress: boolean): boolean {
    const { state } = this;
    if (isNewPress) state.hasDropped = false;
    if (state.hasDropped) return true;
    state.wantsDrop = true;
    state.hasDropped = state.dropping.length > 0 || (state.platform !== null && !state.platform.isRemoved());
    return state.hasDropped;
  }

  /** @internal Has the body's colliders pass through these platforms, in place of the last ones. */
  setDropping(platforms: readonly Collider[]): void {
    const { dropping } = this.state;
    for (const own of this.context.body.colliderList) {
      const others = own.ignoredColliders().filter((other: Collider): boolean => !dropping.includes(other));
      own.setIgnoredColliders([...others, ...platforms]);
    }
    this.state.dropping = Object.freeze(platforms);
  }

  /** @internal */
  private drop(platform: Collider): void {
    this.setDropping([...this.state.dropping, platform]);
    this.state.hasDropped = true;
  }

  /** @internal A platform has been passed once the probe no longer meets it. The one-way rule does the rest. */
  private forgetPassed({ offset, direction, reach, shape }: Probe): void {
    const { body, position, rotation } = this.context;
    const { space } = body.core;
    const pose = space.isometry(position.add(offset, origin), rotation);
    const down = space.vector(direction);
    const isBelow = (platform: Collider): boolean => {
      const options = { maxDistance: reach, predicate: (other: Collider): boolean => other === platform };
      const start = space.vector(origin);
      return (
        null !== (shape ? body.world.castShape(shape, pose, down, options) : body.world.castRay(start, down, options))
      );
    };
    const left = this.state.dropping.filter(isBelow);
    if (left.length < this.state.dropping.length) this.setDropping(left);
  }

  /** @internal Mostly the nearest hit will do, so only if it does not is the whole ray walked. */
  private castRay(probe: Probe, out: SurfaceHit): void {
    const { body } = this.context;
    const { leader } = this.outline;
    out.collider = null;
    if (castRays(body, leader, origin, probe, false) === 0) return;
    readRayHit(body, 0, origin, probe, out);
    if (this.isStoppedBy(out, probe)) return;
    out.collider = null;
    // The game's rules may cast rays of their own, so all hits are read before any is judged.
    const count = castRays(body, leader, origin, probe, true);
    for (let index = 0; index < count; index++) readRayHit(body, index, origin, probe, spareHit(index));
    for (let index = 0; index < count; index++) {
      const hit = spareHit(index);
      if (isNearer(hit, out) && this.isStoppedBy(hit, probe)) takeHit(hit, out);
    }
  }

  /** @internal */
  private castShape(probe: Probe, shape: WorldDimension['shape'], out: SurfaceHit): void {
    const { body, rotation } = this.context;
    const { space } = body.core;
    const [pose, direction] = [space.isometry(origin, rotation), space.vector(probe.direction)];
    const exclude: (Collider | typeof body)[] = [body];
    const layers = this.outline.leader?.layers();
    const options = { maxDistance: probe.reach, exclude, layers, sensors: false, stopAtPenetration: false };
    out.collider = null;
    for (;;) {
      const hit = body.world.castShape(shape, pose, direction, options);
      if (!hit) return;
      candidate.collider = hit.collider;
      candidate.distance = hit.distance;
      space.readVector(hit.point, 'point', candidate.point);
      space.readVector(hit.normal, 'normal', candidate.normal);
      if (this.isStoppedBy(candidate, probe)) break;
      exclude.push(hit.collider);
    }
    takeHit(candidate, out);
  }

  /** @internal */
  private isStoppedBy(hit: SurfaceHit, probe: Probe): boolean {
    const collider = hit.collider as Collider;
    const { leader } = this.outline;
    if (collider.settings.oneWay) {
      if (this.state.dropping.includes(collider)) return false;
      if (hit.distance < probe.minProximity && collider !== this.state.platform) return false;
      if (!holdsAlong(collider, hit.normal)) return false;
    }
    if (leader && !(leader.admits(collider) && collider.admits(leader))) return false;
    if (isJoinedLoosely(this.context.body, collider.body)) return false;
    return this.canStandOn === null || probe.direction.dot(this.context.up) >= 0 || Boolean(this.canStandOn(collider));
  }
}

const spareHits: SurfaceHit[] = [];

function spareHit(index: number): SurfaceHit {
  spareHits[index] ??= new SurfaceHit();
  return spareHits[index];
}

/** Ties go to the older collider, so that the order of the kernel's trees changes nothing. */
function isNearer(hit: SurfaceHit, best: SurfaceHit): boolean {
  if (best.collider === null || hit.distance < best.distance) return true;
  return hit.distance === best.distance && (hit.collider as Collider).serial < best.collider.serial;
}

function takeHit(from: SurfaceHit, out: SurfaceHit): void {
  out.collider = from.collider;
  out.distance = from.distance;
  out.point.copy(from.point);
  out.normal.copy(from.normal);
}

/** Whether a joint keeps two bodies from colliding, as with something that the character carries. */
function isJoinedLoosely(body: Collider['body'], other: Collider['body']): boolean {
  for (let index = 0; index < body.jointList.length; index++) {
    const joint = body.jointList[index];
    if ((joint.body1 === other || joint.body2 === other) && joint.enabled() && !joint.collideConnected()) return true;
  }
  return false;
}
