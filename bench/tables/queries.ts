// Contacts, shape casts and rays against Rapier's. Both sides fill a result that they are given.
import RAPIER from '@dimforge/rapier3d-simd-compat';
import { Quat, Vec3 } from 'dunlin/math';
import {
  Capsule,
  Contact,
  ConvexHull,
  Cuboid,
  castShapes,
  contact,
  type RayHit,
  type Shape,
  type ShapeHit,
} from '../../src/geometry/3d/index.js';
import type { Context, Table } from '../harness/table.js';
import { compare, type Race } from '../harness/timing.js';

const COUNT: number = 128;
const PREDICTION: number = 0.5;
const MAX_TIME: number = 10;
const STILL: Vec3 = new Vec3(0, 0, 0);

interface Pose {
  position: Vec3;
  rotation: Quat;
}

/** One shape in both libraries. */
interface Twin {
  name: string;
  ours: Shape;
  theirs: RAPIER.Shape;
}

/** A race whose entrants leave a figure for each case, or NaN for a miss, in `answers`. */
type Query = Race & { entrants: Record<'dunlin' | 'Rapier shapes' | 'Rapier colliders', () => void> };
const answers: Float64Array = new Float64Array(COUNT);

function series<T>(make: (index: number) => T, count: number = COUNT): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function heading(i: number): Vec3 {
  return new Vec3(Math.sin(1.7 * i), Math.cos(2.9 * i), Math.sin(4.3 * i + 1)).normalize();
}

const first: Pose[] = series((i) => ({
  position: heading(i + 0.5),
  rotation: Quat.fromEuler('XYZ', i, 2.3 * i, 0.7 * i),
}));

/** The second shape's poses, at the given distance from the first's. */
function around(distance: (index: number) => number): Pose[] {
  return series((i) => ({
    position: first[i].position.add(heading(i).scale(distance(i))),
    rotation: Quat.fromEuler('XYZ', 1.9 * i, 0.4 * i, 3.1 * i),
  }));
}

const close: Pose[] = around((i) => 0.7 + (0.8 * i) / COUNT);
const far: Pose[] = around(() => 4);
const aims: Vec3[] = series((i) =>
  heading(3 * i + 0.3)
    .scale(0.12)
    .sub(heading(i))
    .normalize(),
);

function twins(): Twin[] {
  const points = Float32Array.from(
    series(
      (i) =>
        heading(i + 0.25)
          .scale(0.6)
          .toArray(),
      32,
    ).flat(),
  );
  return [
    { name: 'box', ours: new Cuboid([0.5, 0.375, 0.625]), theirs: new RAPIER.Cuboid(0.5, 0.375, 0.625) },
    { name: 'capsule', ours: new Capsule(0.5, 0.375), theirs: new RAPIER.Capsule(0.5, 0.375) },
    { name: 'hull', ours: new ConvexHull(points), theirs: new RAPIER.ConvexPolyhedron(points) },
  ];
}

function colliders(world: RAPIER.World, { theirs }: Twin, poses: Pose[]): RAPIER.Collider[] {
  return poses.map(({ position: { x, y, z }, rotation }) =>
    world.createCollider(new RAPIER.ColliderDesc(theirs).setTranslation(x, y, z).setRotation(rotation)),
  );
}

function contacts(world: RAPIER.World, a: Twin, b: Twin): Query {
  const [ones, twos] = [colliders(world, a, first), colliders(world, b, close)];
  const ours = new Contact();
  const theirs = ones[0].contactCollider(twos[0], MAX_TIME) ?? undefined;
  return {
    name: `contact, ${a.name} and ${b.name}`,
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = contact(first[i], a.ours, close[i], b.ours, PREDICTION, ours);
          answers[i] = hit ? hit.dist : Number.NaN;
        }
      },
      'Rapier shapes': () => {
        for (let i = 0; i < COUNT; i++) {
          const [p, q] = [first[i], close[i]];
          const hit = a.theirs.contactShape(
            p.position,
            p.rotation,
            b.theirs,
            q.position,
            q.rotation,
            PREDICTION,
            theirs,
          );
          answers[i] = hit ? hit.distance : Number.NaN;
        }
      },
      'Rapier colliders': () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = ones[i].contactCollider(twos[i], PREDICTION, theirs);
          answers[i] = hit ? hit.distance : Number.NaN;
        }
      },
    },
  };
}

function casts(world: RAPIER.World, a: Twin, b: Twin): Query {
  const [ones, twos] = [colliders(world, a, first), colliders(world, b, far)];
  const options = { maxTime: MAX_TIME };
  const ours = castShapes({}, STILL, a.ours, {}, STILL, b.ours) as ShapeHit;
  const theirs = ones[0].castCollider(STILL, ones[0], aims[0], 0, MAX_TIME, true) ?? undefined;
  return {
    name: `shape cast, ${a.name} and ${b.name}`,
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = castShapes(first[i], STILL, a.ours, far[i], aims[i], b.ours, options, ours);
          answers[i] = hit ? hit.timeOfImpact : Number.NaN;
        }
      },
      'Rapier shapes': () => {
        for (let i = 0; i < COUNT; i++) {
          const [{ position: p, rotation: r }, { position: q, rotation: s }] = [first[i], far[i]];
          const hit = a.theirs.castShape(p, r, STILL, b.theirs, q, s, aims[i], 0, MAX_TIME, true, theirs);
          answers[i] = hit ? hit.time_of_impact : Number.NaN;
        }
      },
      'Rapier colliders': () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = ones[i].castCollider(STILL, twos[i], aims[i], 0, MAX_TIME, true, theirs);
          answers[i] = hit ? hit.time_of_impact : Number.NaN;
        }
      },
    },
  };
}

function rays(world: RAPIER.World, a: Twin): Query {
  const targets = colliders(world, a, first);
  const lines = series((i) => new RAPIER.Ray(far[i].position, aims[i]));
  const options = { maxDistance: MAX_TIME };
  const ours: RayHit = { distance: 0, normal: new Vec3() };
  const theirs = new RAPIER.RayIntersection(0, { x: 0, y: 0, z: 0 });
  return {
    name: `ray, ${a.name}`,
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = a.ours.castRay(first[i], far[i].position, aims[i], options, ours);
          answers[i] = hit ? hit.distance : Number.NaN;
        }
      },
      'Rapier shapes': () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = a.theirs.castRayAndGetNormal(
            lines[i],
            first[i].position,
            first[i].rotation,
            MAX_TIME,
            true,
            theirs,
          );
          answers[i] = hit ? hit.timeOfImpact : Number.NaN;
        }
      },
      'Rapier colliders': () => {
        for (let i = 0; i < COUNT; i++) {
          const hit = targets[i].castRayAndGetNormal(lines[i], MAX_TIME, true, theirs);
          answers[i] = hit ? hit.timeOfImpact : Number.NaN;
        }
      },
    },
  };
}

/** Shows that both did the same work. */
function agreement({ name, entrants }: Query): [string, string, string, string] {
  entrants.dunlin();
  const ours = [...answers];
  entrants['Rapier colliders']();
  const hits = ours.filter((value) => !Number.isNaN(value)).length;
  const disputed = ours.filter((value, i) => Number.isNaN(value) !== Number.isNaN(answers[i])).length;
  const largest = Math.max(...ours.map((value, i) => Math.abs(value - answers[i]) || 0));
  return [name, `${hits} of ${COUNT}`, String(disputed), largest.toExponential(0)];
}

export async function measure(context: Context): Promise<Table[]> {
  await RAPIER.init();
  const world = new RAPIER.World(STILL);
  const shapes = twins();
  const pairs = shapes.flatMap((a, i) => shapes.slice(i).map((b) => [a, b]));
  const queries = [
    ...pairs.map(([a, b]) => contacts(world, a, b)),
    ...pairs.map(([a, b]) => casts(world, a, b)),
    ...shapes.map((shape) => rays(world, shape)),
  ];
  const races = queries.map((query) => ({ ...query, operations: COUNT }));
  return [
    {
      ...compare('Queries', 'ns', races, context),
      note: "Rapier's calls on shapes rebuild the shape each time. Those on colliders keep shape and pose in WebAssembly. The hull has 32 points.",
    },
    {
      title: 'Queries: agreement with Rapier',
      columns: ['', 'our hits', 'hits in dispute', 'largest difference'],
      rows: queries.map(agreement),
      note: 'The difference is in distance, depth or time. Rapier works in f32, and Dunlin in f64.',
    },
  ];
}
