// Writes the portable part of a saved world: each thing as the options that would make it, less those at their defaults.

import { checkFunction, checkOptions } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import { DEFAULT_BODY } from '../bodies/settings.js';
import type { ColliderOf } from '../colliders/collider.js';
import { readColliderSettings } from '../colliders/settings.js';
import { ConstraintOf } from '../constraints/constraint.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { JointOf } from '../joints/joint.js';
import { DEFAULT_TUNING } from '../joints/settings.js';
import { asLimit, checkLimit, MOST_SAVED_PARTS } from '../limits.js';
import { byAge } from '../registry.js';
import { pack } from './container.js';
import { HINTS, HISTORY, planOf } from './fields.js';
import { fingerprintOf, recordsOf, writeHistory } from './history.js';
import { type Entry, isJson, stringify } from './json.js';
import { anglesOf, motionOf, poseOf, vectorOf } from './motion.js';
import { ShapeWriter } from './shapes.js';
import { StandInWriter } from './stand-ins.js';
import { TapeWriter } from './tape.js';
import type { SaveOptions } from './types.js';

function placesOf<T>(list: readonly T[]): Map<T, number> {
  return new Map(list.map((item: T, place: number): [T, number] => [item, place]));
}

class Writer<D extends WorldDimension> {
  private readonly core: Core<D>;
  private readonly standIns: StandInWriter;
  private readonly shapes: ShapeWriter<D>;
  private readonly bodies: Map<BodyOf<D>, number>;
  private readonly colliders: Map<ColliderOf<D>, number>;

  constructor(core: Core<D>, options: SaveOptions) {
    this.core = core;
    this.standIns = new StandInWriter(options);
    this.shapes = new ShapeWriter(core.space, this.standIns);
    this.bodies = placesOf(core.bodies.list());
    this.colliders = placesOf(core.colliders.list());
  }

  write(): Uint8Array<ArrayBuffer> {
    const { core } = this;
    const { world, kernel, space } = core;
    const records = recordsOf(core);
    checkLimit(records.colliders.length, MOST_SAVED_PARTS, 'parts of colliders when it is saved');
    const joints = [...core.joints.inOrder(), ...core.constraints.inOrder()].sort(byAge);
    const json = stringify({
      dimension: space.dimension,
      settings: {
        gravity: vectorOf(space, core.gravity),
        timestep: core.timestep,
        substeps: world.substeps(),
        sleep: world.sleep(),
        lengthUnit: core.lengthUnit,
        maxStepsPerAdvance: core.maxStepsPerAdvance,
      },
      leftover: core.leftover,
      blend: core.blend,
      hasDispatcher: core.dispatcher !== null,
      bodies: Array.from(this.bodies, ([body, place]): Entry => this.body(body, `body ${place}`)),
      colliders: Array.from(this.colliders, ([collider, place]): Entry => this.collider(collider, `collider ${place}`)),
      joints: joints.map(
        (joint): Entry => (joint instanceof ConstraintOf ? this.constraint(joint) : this.joint(joint)),
      ),
      controllers: core.controllers.map((controller): number =>
        this.standIns.placeOf(controller, 'controller', 'the world'),
      ),
      shapes: this.shapes.list,
      standIns: this.standIns.list,
      build: { fingerprint: fingerprintOf(space.build), signatures: core.signatures.list() },
    });
    const history: Int32Array[] = [];
    const tape = new TapeWriter(kernel, true, (batch: Int32Array): void => void history.push(batch.slice()));
    writeHistory(core, records, planOf(kernel.layouts, HISTORY, HINTS), tape);
    return pack([[new TextEncoder().encode(json)], this.shapes.arrays, history]);
  }

  private optionsOf({ userData, ...settings }: Entry, defaults: Entry, owner: string): Entry {
    const options: Entry = {};
    for (const [key, value] of Object.entries(settings)) {
      if (Object.is(value, defaults[key])) continue;
      if (typeof value === 'function') options[key] = this.standIns.placeOf(value, key as 'filterPair', owner);
      else options[key] = value instanceof Vec3 ? vectorOf(this.core.space, value) : value;
    }
    if (userData === undefined || isJson(userData)) options.userData = userData;
    else options.userDataStandIn = this.standIns.placeOf(userData, 'userData', owner);
    return options;
  }

  private body(body: BodyOf<D>, owner: string): Entry {
    const { inertia, ...settings } = body.settings;
    const options = { ...motionOf(body), ...this.optionsOf(settings, DEFAULT_BODY, owner) };
    if (!inertia) return options;
    const { moments, frame } = inertia;
    const isFlat = this.core.space.dimension === 2;
    return { ...options, inertia: isFlat ? moments.z : { moments: moments.toArray(), rotation: frame.toArray() } };
  }

  private collider(collider: ColliderOf<D>, owner: string): Entry {
    const { space } = this.core;
    const { shape, placement, ignored, ...settings } = collider.settings;
    const ignoredPlaces = ignored.flatMap((other: ColliderOf<D>): number | never[] => this.colliders.get(other) ?? []);
    return {
      body: this.bodies.get(collider.body),
      shape: this.shapes.placeOf(shape, owner),
      pose: poseOf(space, placement),
      ignored: ignoredPlaces.length > 0 ? ignoredPlaces : undefined,
      ...this.optionsOf(settings, readColliderSettings(space, shape), owner),
    };
  }

  private joint(joint: JointOf<D>): Entry {
    const { space } = this.core;
    const { frame1, frame2, ...settings } = joint.settings;
    const bodies = [this.bodies.get(joint.body1), this.bodies.get(joint.body2)];
    return {
      bodies,
      frame1: poseOf(space, frame1),
      frame2: poseOf(space, frame2),
      angles: anglesOf(joint),
      ...this.optionsOf(settings, DEFAULT_TUNING, `the joint of bodies ${bodies.join(' and ')}`),
    };
  }

  private constraint({ bodies, definition }: ConstraintOf<D>): Entry {
    const places = bodies.map((body: BodyOf<D>): number | undefined => this.bodies.get(body));
    return {
      type: 'custom',
      bodies: places,
      standIn: this.standIns.placeOf(definition, 'constraint', `body ${places[0]}`),
    };
  }
}

export function saveWorld<D extends WorldDimension>(core: Core<D>, options: SaveOptions): Uint8Array<ArrayBuffer> {
  if (checkOptions(options, 'save', ['replace']).replace !== undefined) checkFunction(options.replace, 'replace');
  // `replace` may read the world, but not change it.
  core.activity = 'readable';
  try {
    return new Writer(core, options).write();
  } catch (error) {
    throw asLimit(error, 'the saved world');
  } finally {
    core.activity = 'idle';
  }
}
