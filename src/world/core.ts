import { DunlinError } from '../errors/index.js';
import type { DispatcherOf } from '../geometry/queries/dispatcher.js';
import { Vec3 } from '../math/index.js';
import type { BodyOf } from './bodies/body.js';
import { hostCallbacks } from './callbacks.js';
import type { ColliderOf } from './colliders/collider.js';
import { ShapeStore } from './colliders/shape-store.js';
import type { ConstraintOf } from './constraints/constraint.js';
import type { Controller } from './controller.js';
import type { WorldDimension } from './dimension.js';
import { EventQueue } from './events.js';
import type { JointOf } from './joints/joint.js';
import { Kernel } from './kernel/kernel.js';
import { Profile } from './profile.js';
import { Registry } from './registry.js';
import type { WorldSettings } from './settings.js';
import type { WorldSpace } from './space.js';
import { Signatures } from './state/signatures.js';
import { Crew } from './threads/crew.js';
import type { WorldOf } from './world.js';

/** What the world is in the middle of, which decides what users' code may do to it. */
type Activity =
  | 'idle'
  /** Controllers, listeners and `revive` may change it, but not step it. */
  | 'editable'
  /** Hooks, constraints and whatever saves its state may only read it. */
  | 'readable'
  /** A shape or a dispatcher runs in the middle of the kernel's own queries, so it may make none. */
  | 'busy'
  | 'disposed';

/** A bound on the records of one part of a collider with its body, or of one joint. */
const PART_BYTES = 1536;

/** All that the parts of one world share. Users see it only through `World`. */
export class Core<D extends WorldDimension> {
  readonly world: WorldOf<D>;
  readonly space: WorldSpace<D>;
  readonly kernel: Kernel;
  readonly dispatcher: DispatcherOf<D> | null;
  readonly lengthUnit: number;
  readonly crew: Crew;
  readonly shapes: ShapeStore<D>;
  readonly events: EventQueue<D>;
  readonly profile = new Profile();
  readonly bodies = new Registry<BodyOf<D>>();
  readonly colliders = new Registry<ColliderOf<D>>();
  readonly joints = new Registry<JointOf<D>>();
  readonly constraints = new Registry<ConstraintOf<D>>();
  /** It is replaced, never changed, so a loop over it is safe while controllers come and go. */
  controllers: readonly Controller[] = [];
  readonly signatures = new Signatures();
  activity: Activity = 'idle';
  nextSerial = 0;
  gravity: Vec3 = Vec3.ZERO;
  maxStepsPerAdvance: number;
  /** s */
  timestep: number;
  /** s in the present step. As an argument it would be boxed, and a step must allocate nothing. */
  stepLength: number;
  /** The same for controllers. A field that may be null keeps its number boxed, so passing it on allocates nothing. */
  boxedStepLength: number | null = null;
  /** s that `advance` has been given and has not yet stepped through. */
  leftover = 0;
  /** How far `interpolatedPose` is from the last step's start to its end. */
  blend = 1;
  /** How many snapshots have been restored, for those who keep records of their own about the world. */
  restoreCount = 0;
  /** What users' code has thrown within the present call. It is thrown again once the world is whole. */
  private readonly failures: unknown[] = [];

  constructor(world: WorldOf<D>, space: WorldSpace<D>, settings: WorldSettings<D>) {
    const { dispatcher, lengthUnit, threads, timestep, maxStepsPerAdvance } = settings;
    this.world = world;
    this.space = space;
    this.dispatcher = dispatcher;
    this.lengthUnit = lengthUnit;
    this.timestep = this.stepLength = timestep;
    this.maxStepsPerAdvance = maxStepsPerAdvance;
    this.crew = new Crew(threads);
    this.kernel = new Kernel(space.build, hostCallbacks(this), this.crew.count > 1);
    this.kernel.setFloat(this.worldField('lengthUnit'), lengthUnit);
    // Moving meshes look as far ahead as the last step was long, and there has been none.
    this.kernel.setFloat(this.timingField('step'), timestep);
    if (this.crew.count > 1) this.crew.start(this.kernel);
    this.shapes = new ShapeStore(this.kernel, space);
    this.events = new EventQueue(this);
  }

  /** The address of a field of the kernel's root record. */
  worldField(name: keyof Kernel['layouts']['World']): number {
    return this.kernel.constants.WORLD + this.kernel.layouts.World[name];
  }

  timingField(name: keyof Kernel['layouts']['Timing']): number {
    return this.kernel.constants.SCRATCH + this.kernel.layouts.Timing[name];
  }

  checkOpen(): void {
    if (this.activity === 'disposed') throw new DunlinError('INVALID_STATE', 'the world has been disposed');
  }

  checkQueryable(): void {
    this.checkOpen();
    if (this.activity === 'busy')
      throw new DunlinError('INVALID_STATE', 'a shape or a dispatcher cannot query or change the world that asks it');
  }

  checkEditable(): void {
    if (this.activity === 'idle' || this.activity === 'editable') return;
    this.checkQueryable();
    throw new DunlinError(
      'INVALID_STATE',
      'a hook or a constraint may read the world, but not change it; use an event listener or a controller',
    );
  }

  /** For `step`, and whatever else needs the world between two steps. */
  checkIdle(call: string): void {
    this.checkOpen();
    if (this.activity !== 'idle') {
      throw new DunlinError(
        'INVALID_STATE',
        `${call} cannot be called during a step, from inside a hook, listener, constraint or controller`,
      );
    }
  }

  /** Refuses an edit that adds to the world, unless there is surely room for it. */
  reserveRoom(parts: number = 1): void {
    this.countThings();
    this.kernel.reserve(PART_BYTES * parts);
  }

  /** The kernel keeps room for its lists in proportion. */
  countThings(): void {
    this.kernel.calls.countThings(this.bodies.size + this.shapes.held + this.joints.size + this.constraints.size);
  }

  /** The collider that one of the kernel's is a part of. */
  colliderAt(address: number): ColliderOf<D> {
    return this.colliders.get(this.kernel.integer(address + this.kernel.layouts.Collider.handle));
  }

  fail(error: unknown): void {
    if (this.failures.length === 0) this.failures.push(error);
  }

  throwFailure(): void {
    if (this.failures.length > 0) throw this.failures.pop();
  }

  /** A query from within a step leaves what has been thrown for the end of that step. */
  throwQueryFailure(): void {
    if (this.activity === 'idle') this.throwFailure();
  }

  dispose(): void {
    this.checkIdle('dispose');
    this.activity = 'disposed';
    for (const registry of [this.bodies, this.colliders, this.joints, this.constraints]) registry.clear();
    this.controllers = [];
    this.crew.stop();
    this.kernel.release();
  }
}
