// Iteration and change detection against koota, and what the physics plug-in adds to a step.
import { changed, component, Ecs, Entity, mut, packedComponent } from 'dunlin/ecs';
import { BodyHandle, PhysicsWorld, physicsPlugin, RigidBody, Transform } from 'dunlin/ecs/3d';
import { createChanged, createWorld, trait } from 'koota';
import { buildScene, makeShape } from '../dunlin/3d.js';
import { bodyOptions, worldOptions } from '../dunlin/options.js';
import type { Cell, Context, Table } from '../harness/table.js';
import { compare, LEAD, lead, median, type Race } from '../harness/timing.js';
import { scenes } from '../scenes/index.js';
import { sharedShapes } from '../scenes/shared-shapes.js';

const COUNT: number = 100_000;
const CHANGED: number = COUNT / 100;
const SECONDS: number = 1 / 60;
const FRAMES_A_ROUND: number = 200;
/** Enough for each world to have the cache to itself, as it would in a game. */
const STEPS_A_TURN: number = 10;
/** What koota's `entity.id()` does. Calling that method on a number would make its loop several times slower. */
const KOOTA_SLOT_MASK: number = (1 << 20) - 1;

type Vector = { x: number; y: number; z: number };
const vector = (index: number): Vector => ({ x: index + 0.5, y: 0.5, z: 0.25 });

function move(position: Vector, velocity: Vector): void {
  position.x += velocity.x * SECONDS;
  position.y += velocity.y * SECONDS;
  position.z += velocity.z * SECONDS;
}

/** Each library's fastest way: numbers in arrays, and a loop of the user's own. */
function arrayRace(): Race {
  const [Position, Velocity] = ['Position', 'Velocity'].map((name) => packedComponent(name, vector(0)));
  const [TheirPosition, TheirVelocity] = [trait(vector(0)), trait(vector(0))];
  const [ecs, world] = [new Ecs(), createWorld()];
  for (let index = 0; index < COUNT; index++) {
    ecs.spawn(Position(vector(index)), Velocity(vector(index)));
    world.spawn(TheirPosition(vector(index)), TheirVelocity(vector(index)));
  }
  const dunlin = (): void =>
    ecs.query(mut(Position), Velocity).columns((slots, { x, y, z }, { x: vx, y: vy, z: vz }) => {
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index];
        x[slot] += vx[slot] * SECONDS;
        y[slot] += vy[slot] * SECONDS;
        z[slot] += vz[slot] * SECONDS;
      }
    });
  const koota = (): unknown =>
    world.query(TheirPosition, TheirVelocity).useStores(([{ x, y, z }, { x: vx, y: vy, z: vz }], entities) => {
      for (let index = 0; index < entities.length; index++) {
        const slot = entities[index] & KOOTA_SLOT_MASK;
        x[slot] += vx[slot] * SECONDS;
        y[slot] += vy[slot] * SECONDS;
        z[slot] += vz[slot] * SECONDS;
      }
    });
  return { name: 'arrays: columns, useStores', operations: COUNT, entrants: { dunlin, koota } };
}

/** The everyday ways, on components that are objects. koota is timed with both of its layouts. */
function objectRaces(): Race[] {
  const [Position, Velocity] = ['Position', 'Velocity'].map((name) => component<Vector>(name));
  const ecs = new Ecs();
  for (let index = 0; index < COUNT; index++) ecs.spawn(Position(vector(index)), Velocity(vector(index)));
  const layouts = { koota: () => trait(vector(0)), 'koota objects': () => trait(() => vector(0)) };
  const peers = Object.entries(layouts).map(([name, define]) => {
    const [world, TheirPosition, TheirVelocity] = [createWorld(), define(), define()];
    for (let index = 0; index < COUNT; index++) world.spawn(TheirPosition(vector(index)), TheirVelocity(vector(index)));
    const query = () => world.query(TheirPosition, TheirVelocity);
    // Its arrays are copied to objects of another shape, which must not slow `move` for the others.
    const update = ([position, velocity]: Vector[]): void => {
      position.x += velocity.x * SECONDS;
      position.y += velocity.y * SECONDS;
      position.z += velocity.z * SECONDS;
    };
    return [name, () => query().updateEach(update, { changeDetection: 'never' })];
  });
  const ours = {
    'objects: each, updateEach': (): void =>
      ecs.query(mut(Position), Velocity).each((position, velocity) => move(position.getMut(), velocity)),
    'objects: for…of, updateEach': (): void => {
      for (const [position, velocity] of ecs.query(mut(Position), Velocity)) move(position.getMut(), velocity);
    },
  };
  return Object.entries(ours).map(([name, dunlin]) => ({
    name,
    operations: COUNT,
    entrants: { dunlin, ...Object.fromEntries(peers) },
  }));
}

/** Marks the entities at `indices`, and counts those that are marked. */
interface Tracker {
  mark(indices: number[]): void;
  find(): number;
}

function ourTracker(): Tracker {
  const Position = packedComponent('Position', vector(0));
  const ecs = new Ecs();
  const entities = Array.from({ length: COUNT }, () => ecs.spawn(Position()));
  let found = 0;
  ecs.addSystem('update', ({ query }) => {
    found = 0;
    query(Entity, changed(Position)).each(() => found++);
  });
  ecs.update();
  return {
    mark(indices) {
      for (const index of indices) ecs.getMut(entities[index], Position).setChanged();
    },
    find() {
      ecs.update();
      return found;
    },
  };
}

function theirTracker(): Tracker {
  const [Position, Changed, world] = [trait(vector(0)), createChanged(), createWorld()];
  const entities = Array.from({ length: COUNT }, () => world.spawn(Position));
  world.query(Changed(Position));
  return {
    mark(indices) {
      for (const index of indices) entities[index].changed(Position);
    },
    find() {
      let found = 0;
      world.query(Changed(Position)).forEach(() => {
        found++;
      });
      return found;
    },
  };
}

function microseconds(work: () => void): number {
  const start = performance.now();
  work();
  return 1000 * (performance.now() - start);
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function repeat(count: number, work: () => void): void {
  for (let done = 0; done < count; done++) work();
}

function changeTable({ rounds }: Context): Table {
  const trackers = [ourTracker(), theirTracker()];
  const times = trackers.map(() => ({ marking: [] as number[], finding: [] as number[], both: [] as number[] }));
  for (let frame = 0; frame < rounds * FRAMES_A_ROUND; frame++) {
    // The stride has no factor in common with the count, so each frame scatters over other entities, none twice.
    const indices = Array.from({ length: CHANGED }, (_, index) => ((frame * CHANGED + index) * 38_201) % COUNT);
    for (const [index, tracker] of trackers.entries()) {
      let found = 0;
      const marking = microseconds(() => tracker.mark(indices));
      const finding = microseconds(() => {
        found = tracker.find();
      });
      if (found !== CHANGED) throw new Error(`${found} changes were found, of ${CHANGED}`);
      times[index].marking.push(marking);
      times[index].finding.push(finding);
      times[index].both.push(marking + finding);
    }
  }
  const rows = (['marking', 'finding', 'both'] as const).map((part): Cell[] => {
    const [ours, theirs] = times.map((tracker) => median(tracker[part]));
    return [part, ours, theirs, lead([theirs], ours)];
  });
  return {
    title: `The ${CHANGED} of ${COUNT} entities that changed`,
    columns: ['', 'dunlin, µs', 'koota, µs', LEAD],
    rows,
    note: 'Finding includes a visit to each, and in Dunlin a whole update. koota does most of its work when it marks.',
  };
}

/** Two worlds hold the same scene, one of them through entities, and take turns. */
function pluginRun(name: string): { bare: number; added: number; share: number; isSame: boolean } {
  const scene = scenes[name]();
  const { world, bodies } = buildScene(scene, { profile: true });
  const ecs = new Ecs().addPlugin(physicsPlugin(worldOptions(scene, { profile: true })));
  const shapeOf = sharedShapes(makeShape);
  const entities = scene.bodies.map((body) => {
    const { position, ...options } = bodyOptions(body, shapeOf);
    return ecs.spawn(
      Transform({ position, rotation: body.rotation }),
      RigidBody({ ...options, angularVelocity: [0, 0, body.spin ?? 0] }),
    );
  });
  // The bodies are made here, outside the timing, as those of the bare world were.
  ecs.update(0);
  const times = { bare: [] as number[], whole: [] as number[], physics: [] as number[] };
  const stepBare = (): unknown => times.bare.push(microseconds(() => world.step()));
  function stepWhole(): void {
    times.whole.push(microseconds(() => ecs.update()));
    const { events: _, ...stages } = ecs.resource(PhysicsWorld).stats().milliseconds;
    times.physics.push(1000 * sum(Object.values(stages)));
  }
  const allSteps = (scene.settle ?? 0) + scene.steps;
  for (let done = 0; done < allSteps; done += STEPS_A_TURN) {
    for (const step of [stepBare, stepWhole]) repeat(Math.min(STEPS_A_TURN, allSteps - done), step);
  }
  const [bare, whole, physics] = Object.values(times).map((list) => sum(list.slice(-scene.steps)) / scene.steps);
  const isSame = entities.every((entity, index) => {
    const pose = bodies[index].pose();
    return pose.equals(ecs.get(entity, Transform)) && pose.equals(ecs.get(entity, BodyHandle).pose());
  });
  return { bare, added: whole - bare, share: whole / physics - 1, isSame };
}

function pluginTable({ rounds }: Context): Table {
  const rows = ['pile3d', 'sleepers3d'].map((name): Cell[] => {
    const runs = Array.from({ length: rounds }, () => pluginRun(name));
    const { bare, added } = median(runs, (run) => run.added / run.bare);
    const share = median(runs.map((run) => run.share));
    return [name, bare, added, (100 * added) / bare, 100 * share, runs.every((run) => run.isSame) ? 'yes' : 'NO'];
  });
  return {
    title: 'What the physics plug-in adds to a step',
    columns: ['', 'bare step, µs', 'added, µs', 'added, %', 'within one update, %', 'same poses'],
    rows,
    note:
      'It includes writing every moved Transform, and sending every collision event, which the bare world skips. ' +
      '"Within one update" sets all that an update does besides the stages of its step against those stages; it varies less.',
  };
}

export function measure(context: Context): Table[] {
  const plugin = pluginTable(context);
  const iteration = compare(`Moving ${COUNT} entities, for each`, 'ns', [arrayRace(), ...objectRaces()], context);
  const note = 'Dunlin marks every position as changed. koota runs with its change detection off.';
  return [{ ...iteration, note }, changeTable(context), plugin];
}
