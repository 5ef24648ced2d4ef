import { invalid } from '../errors/index.js';
import type { PoseOf } from '../geometry/base/space.js';
import { checkBoolean, checkFunction, checkNonNegative, checkRange } from '../input/checks.js';
import { Vec3 } from '../math/index.js';
import { addBody } from './bodies/add-body.js';
import type { BodyOf } from './bodies/body.js';
import type { BodyOptionsOf } from './bodies/options.js';
import { movedBodies, readPoses, statsOf } from './bulk.js';
import type { ColliderOf } from './colliders/collider.js';
import { ConstraintOf, type UserConstraintOf } from './constraints/constraint.js';
import { ContactGraphOf } from './contacts/graph.js';
import { type Controller, checkStateful } from './controller.js';
import { Core } from './core.js';
import { debugLines } from './debug-lines.js';
import type { WorldDimension } from './dimension.js';
import type { WorldEventsOf } from './event-types.js';
import { addJoint } from './joints/add-joint.js';
import type { JointOf } from './joints/joint.js';
import type { JointOptionsOf } from './joints/options.js';
import { checkLimit, MOST_BODIES, MOST_JOINTS } from './limits.js';
import type { DebugLines, Numbers, WorldOptionsOf, WorldStats } from './options.js';
import { castRays } from './queries/batches.js';
import { NO_FILTER } from './queries/filter.js';
import { castRay, castRayAll } from './queries/rays.js';
import { castShape, overlapAabb, overlapPoint, overlapShape, projectPoint } from './queries/shapes.js';
import type {
  ColliderHitOf,
  ColliderProjectionOf,
  HitOut,
  PointOptionsOf,
  QueryFilterOf,
  RayBatchOf,
  RayCastOptionsOf,
  ShapeCastOptionsOf,
} from './queries/types.js';
import {
  checkMaxSteps,
  checkSubsteps,
  checkTimestep,
  LONGEST_STEP,
  readWorldSettings,
  SHORTEST_STEP,
} from './settings.js';
import { readLinear, type WorldSpace } from './space.js';
import { hashOf } from './state/hash.js';
import { saveWorld } from './state/save.js';
import { restoreSnapshot, takeSnapshot } from './state/snapshot.js';
import type { SaveOptions, Snapshot } from './state/types.js';
import { advance, takeStep } from './stepping.js';

/** Bodies, the joints between them, and the time that they move in. Nothing in it needs to be freed. */
export abstract class WorldOf<D extends WorldDimension> {
  readonly dimension: D['count'];
  readonly contacts: ContactGraphOf<D>;
  /** @internal */
  readonly core: Core<D>;

  /** @internal */
  protected constructor(space: WorldSpace<D>, options: WorldOptionsOf<D>) {
    const settings = readWorldSettings(space, options);
    this.dimension = space.dimension;
    this.core = new Core(this, space, settings);
    this.contacts = new ContactGraphOf(this.core);
    this.setGravity(space.vector(settings.gravity));
    this.setSubsteps(settings.substeps);
    this.setSleep(settings.sleep);
    this.setProfile(settings.profile);
  }

  /** One step, of `timestep` or of the seconds given. Events are delivered at its end. */
  step(seconds?: number): void {
    const { core } = this;
    core.checkIdle('step');
    if (seconds === undefined) core.stepLength = core.timestep;
    else core.stepLength = checkRange(seconds, 'seconds', 0, LONGEST_STEP) < SHORTEST_STEP ? 0 : seconds;
    core.blend = 1;
    takeStep(core);
    core.throwFailure();
  }

  /** Takes as many steps of `timestep` as fit in a frame and what earlier frames left over. Returns how many. */
  advance(frameSeconds: number): number {
    this.core.checkIdle('advance');
    return advance(this.core, checkNonNegative(frameSeconds, 'frameSeconds'));
  }

  addBody(options: BodyOptionsOf<D> = {}): BodyOf<D> {
    this.core.checkEditable();
    checkLimit(this.core.bodies.size + 1, MOST_BODIES, 'bodies');
    return addBody(this.core, options);
  }

  addJoint(options: JointOptionsOf<D>): JointOf<D> {
    this.checkRoomForJoint();
    return addJoint(this.core, options);
  }

  addConstraint(constraint: UserConstraintOf<D>): ConstraintOf<D> {
    this.checkRoomForJoint();
    return new ConstraintOf(this.core, constraint);
  }

  /** Controllers run in the order in which they were added. Returns a function that removes this one. */
  addController(controller: Controller): () => void {
    const { core } = this;
    core.checkEditable();
    checkFunction(controller?.update, 'controller.update');
    checkStateful(controller);
    if (core.controllers.includes(controller))
      throw invalid('controller', 'one that is not in the world yet', controller);
    core.controllers = [...core.controllers, controller];
    return (): void => {
      core.controllers = core.controllers.filter((other: Controller): boolean => other !== controller);
    };
  }

  /** Each list is a copy, in order of creation. */
  bodies(): BodyOf<D>[] {
    return this.open().bodies.list();
  }

  colliders(): ColliderOf<D>[] {
    return this.open().colliders.list();
  }

  joints(): JointOf<D>[] {
    return this.open().joints.list();
  }

  constraints(): ConstraintOf<D>[] {
    return this.open().constraints.list();
  }

  /** Returns a function that unsubscribes. A listener may add, change or remove anything. */
  on<Name extends keyof WorldEventsOf<D>>(name: Name, listener: (event: WorldEventsOf<D>[Name]) => void): () => void {
    return this.open().events.subscribe(name, listener);
  }

  gravity(out?: D['vector']): D['vector'] {
    return this.open().space.vector(this.core.gravity, out);
  }

  /** A change wakes every body. */
  setGravity(gravity: D['vectorLike']): void {
    const { core } = this;
    core.checkEditable();
    const vector = readLinear(core.space, gravity, 'gravity', new Vec3());
    if (vector.equals(core.gravity)) return;
    core.gravity = vector;
    core.kernel.setVector(core.worldField('gravity'), vector);
    this.wakeAll();
  }

  timestep(): number {
    return this.core.timestep;
  }

  setTimestep(seconds: number): void {
    this.core.checkEditable();
    this.core.timestep = checkTimestep(seconds);
  }

  substeps(): number {
    return this.open().kernel.integer(this.core.worldField('substeps'));
  }

  setSubsteps(substeps: number): void {
    this.core.checkEditable();
    this.core.kernel.setInteger(this.core.worldField('substeps'), checkSubsteps(substeps));
  }

  sleep(): boolean {
    return this.open().kernel.flag(this.core.worldField('allowsSleep'));
  }

  setSleep(sleep: boolean): void {
    this.core.checkEditable();
    this.core.kernel.setFlag(this.core.worldField('allowsSleep'), checkBoolean(sleep, 'sleep'));
    if (!sleep) this.wakeAll();
  }

  /** The most steps that one `advance` takes to catch up. */
  maxStepsPerAdvance(): number {
    return this.core.maxStepsPerAdvance;
  }

  setMaxStepsPerAdvance(steps: number): void {
    this.core.checkEditable();
    this.core.maxStepsPerAdvance = checkMaxSteps(steps);
  }

  profile(): boolean {
    return this.core.profile.isOn;
  }

  setProfile(profile: boolean): void {
    this.core.checkEditable();
    this.core.profile.isOn = checkBoolean(profile, 'profile');
    this.core.kernel.setFlag(this.core.timingField('isProfiled'), profile);
  }

  lengthUnit(): number {
    return this.core.lengthUnit;
  }

  /** How many threads it uses, and if that is fewer than were asked for, why. */
  threads(): { count: number; reason: string | null } {
    return { count: this.core.crew.count, reason: this.core.crew.reason };
  }

  /** The first collider along a ray. Like all queries, it sees every change at once. */
  castRay(
    origin: D['vectorLike'],
    direction: D['vectorLike'],
    options: RayCastOptionsOf<D> = NO_FILTER,
    out?: HitOut<D>,
  ): ColliderHitOf<D> | null {
    return castRay(this.open(), origin, direction, options, out);
  }

  /** Every collider along a ray, nearest first. */
  castRayAll(
    origin: D['vectorLike'],
    direction: D['vectorLike'],
    options: RayCastOptionsOf<D> = NO_FILTER,
  ): ColliderHitOf<D>[] {
    return castRayAll(this.open(), origin, direction, options);
  }

  /** The first hit of each of many rays, whose origins and directions come as flat arrays. */
  castRays(
    origins: ArrayLike<number>,
    directions: ArrayLike<number>,
    options: RayCastOptionsOf<D> = NO_FILTER,
    out?: RayBatchOf<D>,
  ): RayBatchOf<D> {
    return castRays(this.open(), origins, directions, options, out);
  }

  /** The first collider that a shape meets as it moves from `pose` along `direction`. */
  castShape(
    shape: D['shape'],
    pose: PoseOf<D>,
    direction: D['vectorLike'],
    options: ShapeCastOptionsOf<D> = NO_FILTER,
  ): ColliderHitOf<D> | null {
    return castShape(this.open(), shape, pose, direction, options);
  }

  /** The nearest point of any collider. */
  projectPoint(point: D['vectorLike'], options: PointOptionsOf<D> = NO_FILTER): ColliderProjectionOf<D> | null {
    return projectPoint(this.open(), point, options);
  }

  /** The colliders that hold a point. Overlaps come in order of creation. */
  overlapPoint(point: D['vectorLike'], filter: QueryFilterOf<D> = NO_FILTER): ColliderOf<D>[] {
    return overlapPoint(this.open(), point, filter);
  }

  /** The colliders whose bounds meet a box. */
  overlapAabb(
    aabb: { readonly min: D['vectorLike']; readonly max: D['vectorLike'] },
    filter: QueryFilterOf<D> = NO_FILTER,
  ): ColliderOf<D>[] {
    return overlapAabb(this.open(), aabb, filter);
  }

  overlapShape(shape: D['shape'], pose: PoseOf<D>, filter: QueryFilterOf<D> = NO_FILTER): ColliderOf<D>[] {
    return overlapShape(this.open(), shape, pose, filter);
  }

  /** Writes a position and a rotation for each body: 7 numbers in 3D, and 3 in 2D. */
  readPoses<Out extends Numbers = Float64Array>(bodies: readonly BodyOf<D>[], out?: Out): Out {
    return readPoses(this.open(), bodies, out, false) as Out;
  }

  /** The same, as `interpolatedPose` gives them. */
  readInterpolatedPoses<Out extends Numbers = Float64Array>(bodies: readonly BodyOf<D>[], out?: Out): Out {
    return readPoses(this.open(), bodies, out, true) as Out;
  }

  /** The bodies that were awake in the last step or have woken since, in no particular order. */
  movedBodies(out: BodyOf<D>[] = []): BodyOf<D>[] {
    return movedBodies(this.open(), out);
  }

  /** The outlines of all colliders and joints, coloured by their state. */
  debugLines(): DebugLines {
    return debugLines(this.open());
  }

  stats(): WorldStats {
    return statsOf(this.open());
  }

  /** Copies all that changes, but no shape. Given an earlier snapshot, it overwrites that and allocates nothing. */
  snapshot(reused?: Snapshot): Snapshot {
    this.core.checkIdle('snapshot');
    return takeSnapshot(this.core, reused);
  }

  /** Goes back, or forward, to a snapshot, bit for bit. What has been made since counts as removed. It raises no event. */
  restore(snapshot: Snapshot): void {
    this.core.checkIdle('restore');
    restoreSnapshot(this.core, snapshot);
  }

  /** Sixteen hexadecimal digits that stand for the state of the simulation. They are the same on every machine. */
  hash(): string {
    this.core.checkIdle('hash');
    return hashOf(this.core);
  }

  /** A file that `World.load` opens, in this release and every later one. */
  save(options: SaveOptions = {}): Uint8Array<ArrayBuffer> {
    this.core.checkIdle('save');
    return saveWorld(this.core, options);
  }

  /** Hands its memory and threads back at once. This is optional, but a page can hold only about a hundred worlds. */
  dispose(): void {
    if (this.core.activity !== 'disposed') this.core.dispose();
  }

  /** @internal */
  private open(): Core<D> {
    this.core.checkOpen();
    return this.core;
  }

  /** @internal */
  private checkRoomForJoint(): void {
    const { core } = this;
    core.checkEditable();
    checkLimit(core.joints.size + core.constraints.size + 1, MOST_JOINTS, 'joints and constraints');
  }

  /** @internal */
  private wakeAll(): void {
    for (const body of this.core.bodies.slots) if (body) this.core.kernel.calls.wake(body.address);
  }
}
