// A thousand characters walk over a mesh terrain, on Dunlin and on Rapier's kinematic character controller.
import { getHeapSpaceStatistics } from 'node:v8';
import RAPIER from '@dimforge/rapier3d-simd-compat';
import { Capsule, TriMesh, World } from 'dunlin/3d';
import { Character, Jump, Walk } from 'dunlin/character';
import type { Cell, Context, Table } from '../harness/table.js';
import { interleave, LEAD, lead, median } from '../harness/timing.js';

const COUNT: number = 1000;
const CELLS: number = 200;
/** m */
const SIZE: number = 200;
const SPACING: number = 5;
const HALF_HEIGHT: number = 0.4;
const RADIUS: number = 0.3;
const FLOAT_HEIGHT: number = 1.1;
/** m/s, and rad/s: each walks round a circle of 2 m, so none meets another. */
const SPEED: number = 3;
const TURN_RATE: number = 1.5;
const STEP: number = 1 / 60;
const WARM_UP_STEPS: number = 120;
const TIMED_STEPS: number = 60;

interface Point {
  x: number;
  y: number;
  z: number;
}

interface Crowd {
  /** Feeds every character its heading, and steps. */
  step(): void;
  positions(): Point[];
  /** m from a character's origin to level ground. */
  restHeight: number;
}

const heightAt = (x: number, z: number): number =>
  1.5 * Math.sin(0.2 * x) * Math.cos(0.17 * z) + 0.2 * Math.sin(0.7 * x + 0.5 * z);

function terrain(): [Float32Array, Uint32Array] {
  const [vertices, indices]: number[][] = [[], []];
  for (let row = 0; row <= CELLS; row++) {
    for (let column = 0; column <= CELLS; column++) {
      const [x, z] = [(row / CELLS - 0.5) * SIZE, (column / CELLS - 0.5) * SIZE];
      const [here, next] = [row * (CELLS + 1) + column, (row + 1) * (CELLS + 1) + column];
      vertices.push(x, heightAt(x, z), z);
      if (row < CELLS && column < CELLS) indices.push(here, here + 1, next, here + 1, next + 1, next);
    }
  }
  return [new Float32Array(vertices), new Uint32Array(indices)];
}

function starts(height: number): Point[] {
  const side = Math.ceil(Math.sqrt(COUNT));
  return Array.from({ length: COUNT }, (_, index) => {
    const [x, z] = [(index % side) - side / 2, Math.floor(index / side) - side / 2].map((place) => place * SPACING);
    return { x, y: heightAt(x, z) + height, z };
  });
}

/** One heading, which all share and which turns a little in each step. */
class Heading {
  readonly direction: Point = { x: 0.6, y: 0, z: 0.8 };
  private readonly cosine: number = Math.cos(TURN_RATE * STEP);
  private readonly sine: number = Math.sin(TURN_RATE * STEP);

  turn(): void {
    const { x, z } = this.direction;
    this.direction.x = x * this.cosine - z * this.sine;
    this.direction.z = x * this.sine + z * this.cosine;
  }
}

function dunlin(): Crowd {
  const world = new World();
  world.addBody({ type: 'static', colliders: [new TriMesh(...terrain())] });
  const shape = new Capsule(HALF_HEIGHT, RADIUS);
  const scheme = {
    basis: new Walk({ floatHeight: FLOAT_HEIGHT, speed: SPEED }),
    actions: { jump: new Jump({ height: 1 }) },
  };
  const walkers = starts(FLOAT_HEIGHT).map(
    (position) => new Character(world.addBody({ position, colliders: [shape] }), scheme),
  );
  const heading = new Heading();
  const input = { desiredMotion: heading.direction, desiredForward: heading.direction };
  return {
    step(): void {
      heading.turn();
      for (let index = 0; index < COUNT; index++) {
        walkers[index].move(input);
        walkers[index].initiateActionFeeding();
      }
      world.step();
    },
    positions: () => walkers.map(({ body }) => body.position()),
    restHeight: FLOAT_HEIGHT,
  };
}

/** With `isFull`, it also climbs stairs and keeps to the ground, as Dunlin's always does. */
function rapier(isFull: boolean): Crowd {
  const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
  world.createCollider(RAPIER.ColliderDesc.trimesh(...terrain(), RAPIER.TriMeshFlags.FIX_INTERNAL_EDGES));
  const controller = world.createCharacterController(0.01);
  if (isFull) {
    controller.enableAutostep(0.4, 0.2, false);
    controller.enableSnapToGround(0.6);
  }
  const restHeight = HALF_HEIGHT + RADIUS + 0.01;
  const walkers = starts(restHeight + 0.1).map(({ x, y, z }) => {
    const body = world.createRigidBody(RAPIER.RigidBodyDesc.kinematicPositionBased().setTranslation(x, y, z));
    const collider = world.createCollider(RAPIER.ColliderDesc.capsule(HALF_HEIGHT, RADIUS), body);
    return { body, collider, position: { x, y, z }, fall: 0 };
  });
  world.step();
  const heading = new Heading();
  const wanted = { x: 0, y: 0, z: 0 };
  return {
    step(): void {
      heading.turn();
      wanted.x = heading.direction.x * SPEED * STEP;
      wanted.z = heading.direction.z * SPEED * STEP;
      for (const walker of walkers) {
        walker.fall += 9.81 * STEP;
        wanted.y = -walker.fall * STEP;
        controller.computeColliderMovement(walker.collider, wanted);
        if (controller.computedGrounded()) walker.fall = 0;
        const moved = controller.computedMovement();
        walker.position.x += moved.x;
        walker.position.y += moved.y;
        walker.position.z += moved.z;
        walker.body.setNextKinematicTranslation(walker.position);
      }
      world.step();
    },
    positions: () => walkers.map(({ body }) => body.translation()),
    restHeight,
  };
}

function repeat(crowd: Crowd, steps: number): void {
  for (let step = 0; step < steps; step++) crowd.step();
}

function millisecondsAStep(crowd: Crowd): number {
  const start = performance.now();
  repeat(crowd, TIMED_STEPS);
  return (performance.now() - start) / TIMED_STEPS;
}

/** The young generation's growth over a step, less that of reading it. The median passes over collections. */
function bytesAStep(crowd: Crowd): number {
  const young = (): number =>
    getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_used_size ?? Number.NaN;
  const growth = (steps: number): number => {
    const before = young();
    repeat(crowd, steps);
    return young() - before;
  };
  const typical = (steps: number): number => median(Array.from({ length: 21 }, () => growth(steps)));
  return typical(1) - typical(0);
}

/** The mean level speed over the wanted one, and how many are more than half a metre off their height. */
function quality(crowd: Crowd): Cell[] {
  const before = crowd.positions();
  crowd.step();
  const after = crowd.positions();
  const travel = after.reduce((sum, { x, z }, index) => sum + Math.hypot(x - before[index].x, z - before[index].z), 0);
  const lost = after.filter(({ x, y, z }) => !(Math.abs(y - heightAt(x, z) - crowd.restHeight) < 0.5));
  return [travel / (COUNT * SPEED * STEP), String(lost.length)];
}

export async function measure({ rounds }: Context): Promise<Table[]> {
  await RAPIER.init();
  const names = ['dunlin', 'Rapier, with stairs and snapping', 'Rapier, with neither'];
  const crowds = [dunlin(), rapier(true), rapier(false)];
  for (const crowd of crowds) repeat(crowd, WARM_UP_STEPS);
  const times = interleave(crowds, 3 * rounds, millisecondsAStep).map((turns) => median(turns));
  const rows = crowds.map((crowd, index): Cell[] => [
    names[index],
    times[index],
    index === 0 ? lead(times.slice(1), times[0]) : undefined,
    String(bytesAStep(crowd)),
    ...quality(crowd),
  ]);
  return [
    {
      title: `${COUNT} characters walking on ${2 * CELLS * CELLS} triangles`,
      columns: ['', 'ms a step', LEAD, 'bytes a step', 'speed / wanted', 'off the ground'],
      rows,
      note: "A step is the input, the controllers and the world's step. Bytes are those of the JavaScript heap, for the whole crowd. Dunlin's characters are dynamic bodies that also turn; Rapier's are kinematic.",
    },
  ];
}
