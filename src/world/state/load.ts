// Builds a world from a file. Every value passes the checks that a user's would, and no byte is copied to the kernel unread.

import { DunlinError, invalid } from '../../errors/index.js';
import { checkBoolean, checkFunction, checkInteger, checkOptions, checkRange } from '../../input/checks.js';
import { BodyOf } from '../bodies/body.js';
import { checkMassOf } from '../bodies/mass.js';
import { changeBodySettings, DEFAULT_BODY } from '../bodies/settings.js';
import { ColliderOf } from '../colliders/collider.js';
import { acquireLeaves } from '../colliders/parts.js';
import { readColliderSettings } from '../colliders/settings.js';
import { ConstraintOf, type UserConstraintOf } from '../constraints/constraint.js';
import type { Controller } from '../controller.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { JointOf } from '../joints/joint.js';
import { checkedRows } from '../joints/records.js';
import { changeJointSettings, checkJointType, DEFAULT_TUNING } from '../joints/settings.js';
import { checkLimit, MOST_BODIES, MOST_JOINTS, MOST_SAVED_PARTS } from '../limits.js';
import type { WorldOptionsOf } from '../options.js';
import { LONGEST_STEP, readWorldSettings, SAVED_KEYS, UNSAVED_KEYS } from '../settings.js';
import { readLinear, type WorldSpace } from '../space.js';
import type { WorldOf } from '../world.js';
import { malformed, unpack } from './container.js';
import { fingerprintOf, readHistory } from './history.js';
import { checkList, type Entry, pick } from './json.js';
import { MOTION_KEYS, readAngles, readMotion, readPose } from './motion.js';
import { readShapes } from './shapes.js';
import { StandInReader } from './stand-ins.js';
import { TapeReader } from './tape.js';
import type { LoadOptionsOf } from './types.js';

const BODY_KEYS = [...MOTION_KEYS, ...Object.keys(DEFAULT_BODY), 'userDataStandIn'];
const JOINT_KEYS = [
  'type',
  'bodies',
  'frame1',
  'frame2',
  'restLength',
  'angles',
  'userDataStandIn',
  ...Object.keys(DEFAULT_TUNING),
];

class Reader<D extends WorldDimension> {
  private readonly core: Core<D>;
  private readonly standIns: StandInReader<D>;
  private readonly bodies: BodyOf<D>[] = [];
  private readonly colliders: ColliderOf<D>[] = [];
  /** Hooks and `userData` are revived last, so that they can refer to anything. */
  private readonly later: (() => void)[] = [];

  constructor(core: Core<D>, standIns: StandInReader<D>) {
    this.core = core;
    this.standIns = standIns;
  }

  read(file: Entry, arrays: Uint8Array): void {
    const { core } = this;
    checkLimit(checkList(file.bodies, 'bodies').length, MOST_BODIES, 'bodies');
    checkLimit(checkList(file.joints, 'joints').length, MOST_JOINTS, 'joints and constraints');
    core.leftover = checkRange(file.leftover, 'leftover', 0, LONGEST_STEP);
    core.blend = checkRange(file.blend, 'blend', 0, 1);
    const shapes = readShapes(core.space, file.shapes, arrays, this.standIns);
    this.checkParts(shapes, checkList(file.colliders, 'colliders'));
    for (const entry of file.bodies) this.body(entry);
    const lists = this.bodies.map((): ColliderOf<D>[] => []);
    for (const entry of file.colliders) pick(lists, entry.body, 'body').push(this.collider(entry, shapes));
    this.bodies.forEach((body: BodyOf<D>, place: number): void => {
      body.colliderList = lists[place];
      body.updateMass();
      readMotion(body, file.bodies[place]);
      core.kernel.calls.setBodyEnabled(body.address, body.enabled());
    });
    for (const entry of file.joints) {
      const bodies = checkList<number>(entry.bodies, 'bodies').map(
        (place: number): BodyOf<D> => pick(this.bodies, place, 'body'),
      );
      if (new Set(bodies).size < bodies.length) throw invalid('bodies', 'all different', entry.bodies);
      if (entry.type === 'custom') this.constraint(entry, bodies);
      else this.joint(entry, bodies);
    }
    for (const finish of this.later) finish();
    for (const place of checkList<number>(file.controllers, 'controllers')) this.controller(place);
  }

  /** A few compounds that share their parts can name more of them than any memory holds. */
  private checkParts(shapes: readonly D['shape'][], colliders: readonly Entry[]): void {
    const counts = new Map<D['shape'], number>();
    for (const shape of shapes) {
      const parts = this.core.space.partsOf(shape);
      counts.set(shape, parts?.reduce((sum: number, part): number => sum + (counts.get(part.shape) ?? 1), 0) ?? 1);
    }
    let total = 0;
    for (const { shape } of colliders) total += counts.get(pick(shapes, shape, 'shape')) as number;
    checkLimit(total, MOST_SAVED_PARTS, 'parts of colliders when it is saved');
  }

  private body(entry: Entry): void {
    const { core } = this;
    const settings = changeBodySettings(core.space, DEFAULT_BODY, checkOptions(entry, 'a body', BODY_KEYS));
    core.reserveRoom();
    const body = new BodyOf(core, settings, readPose(core.space, entry.pose, readLinear));
    this.bodies.push(body);
    this.userData(body, entry.userDataStandIn, [body]);
  }

  private collider(entry: Entry, shapes: readonly D['shape'][]): ColliderOf<D> {
    const { core } = this;
    const { body: place, shape, pose, ignored, filterPair, modifyContacts, userDataStandIn, ...options } = entry;
    const body = this.bodies[place];
    const settings = {
      ...readColliderSettings(core.space, { ...options, shape: shapes[shape] }),
      placement: readPose(core.space, pose),
    };
    checkMassOf(core.space, body.settings, settings);
    const collider = new ColliderOf(body, settings, acquireLeaves(core, settings));
    this.colliders.push(collider);
    this.userData(collider, userDataStandIn, [body]);
    this.later.push((): void => {
      if (ignored !== undefined)
        collider.setIgnoredColliders(
          checkList<number>(ignored, 'ignored').map((other: number) => pick(this.colliders, other, 'ignored')),
        );
      if (filterPair !== undefined)
        this.standIns.revive(filterPair, 'filterPair', [body], (hook) => collider.setFilterPair(hook));
      if (modifyContacts !== undefined)
        this.standIns.revive(modifyContacts, 'modifyContacts', [body], (hook) => collider.setModifyContacts(hook));
    });
    return collider;
  }

  private joint(entry: Entry, bodies: readonly BodyOf<D>[]): void {
    const { core } = this;
    const { space } = core;
    checkOptions(entry, 'a joint', JOINT_KEYS);
    if (bodies.length !== 2) throw invalid("a joint's bodies", 'two', entry.bodies);
    const start = {
      ...DEFAULT_TUNING,
      type: checkJointType(entry.type, space.dimension),
      frame1: readPose(space, entry.frame1, readLinear),
      frame2: readPose(space, entry.frame2, readLinear),
      restLength: checkRange(entry.restLength, 'restLength', 0, 1e19),
    };
    const settings = changeJointSettings(space, start, entry);
    const joint = new JointOf(bodies[0], bodies[1], settings, checkedRows(core, settings));
    readAngles(joint, entry.angles);
    this.userData(joint, entry.userDataStandIn, bodies);
  }

  private constraint(entry: Entry, bodies: readonly BodyOf<D>[]): void {
    if (bodies.length === 0) throw invalid("a constraint's bodies", 'one or more', entry.bodies);
    this.standIns.revive(entry.standIn, 'constraint', bodies, (definition: UserConstraintOf<D> | null): void => {
      if (definition !== null) new ConstraintOf(this.core, definition);
    });
  }

  /** Some controllers add themselves as they are made. */
  private controller(place: number): void {
    const { core } = this;
    const before = core.controllers;
    this.standIns.revive(place, 'controller', [], (controller: Controller | null): void => {
      if (controller !== null && core.controllers === before) core.world.addController(controller);
    });
  }

  private userData(
    owner: { setUserData(value: unknown): void },
    place: number | undefined,
    bodies: readonly BodyOf<D>[],
  ): void {
    if (place !== undefined)
      this.later.push((): void => this.standIns.revive(place, 'userData', bodies, (value) => owner.setUserData(value)));
  }
}

export function loadWorld<D extends WorldDimension, World extends WorldOf<D>>(
  type: new (options: WorldOptionsOf<D>) => World,
  space: WorldSpace<D>,
  bytes: Uint8Array | ArrayBuffer,
  options: LoadOptionsOf<D>,
): World {
  const { revive, ...unsaved } = checkOptions(options, 'load', ['revive', ...UNSAVED_KEYS]);
  if (revive !== undefined) checkFunction(revive, 'revive');
  // Here a mistake is still the caller's, and not the file's.
  readWorldSettings(space, unsaved);
  const [json, arrays, history] = unpack(bytes);
  let world: World | undefined;
  let standIns: StandInReader<D> | undefined;
  try {
    // Some browsers decode no text from shared memory.
    const file: Entry = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(json.slice()));
    const dimension = checkInteger(file.dimension, 'dimension', 2, 3);
    if (dimension !== space.dimension) throw malformed(`it is ${dimension}D; use the World of dunlin/${dimension}d`);
    if (checkBoolean(file.hasDispatcher, 'hasDispatcher') && !unsaved.dispatcher)
      throw new DunlinError('NOT_FOUND', 'the saved world had a dispatcher; pass World.load(bytes, { dispatcher })');
    world = new type({ ...checkOptions(file.settings, 'settings', SAVED_KEYS), ...unsaved });
    const { core } = world;
    const isSameBuild = file.build?.fingerprint === fingerprintOf(space.build);
    if (isSameBuild)
      core.signatures.reset([
        ...new Set(checkList(file.build.signatures, 'signatures').slice(0, MOST_JOINTS).map(String)),
      ]);
    standIns = new StandInReader(file.standIns, world, options);
    // `revive` may edit the world, but not step it.
    core.activity = 'editable';
    new Reader(core, standIns).read(file, arrays);
    if (isSameBuild && !standIns.hasLeftOut) readHistory(core, new TapeReader(core.kernel, history));
    core.activity = 'idle';
    return world;
  } catch (error) {
    if (world) world.core.activity = 'idle';
    world?.dispose();
    if (standIns?.isReviving || (error instanceof DunlinError && error.code !== 'INVALID_ARGUMENT')) throw error;
    throw malformed(error instanceof DunlinError ? error.message : 'its description is malformed', error);
  }
}
