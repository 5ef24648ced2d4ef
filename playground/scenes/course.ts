import { Ball, type Body, Capsule, ConvexHull, Cuboid, Cylinder, World } from 'dunlin/3d';
import type { Object3D } from 'three';
import { addHero } from '../hero/hero.js';
import { FLOAT_HEIGHT, heroBody } from '../hero/scheme.js';
import { Figures } from '../look/figures.js';
import { COLORS, mixedColor } from '../look/palette.js';
import { ladder, sign } from '../look/props.js';
import { addBlock, addClock, addFloor } from './parts.js';
import type { Page, Scene, SceneEntry } from './scene.js';

/** Each station adds its bodies, and returns what is only drawn. */
type Station = (world: World) => Object3D[];

const MOVING = { type: 'kinematic' } as const;

/** A block that stands on the floor. */
function addDeck(world: World, x: number, z: number, width: number, depth: number, top: number, color?: number): Body {
  return addBlock(world, [x, top / 2, z], [width, top, depth], color ?? COLORS.stone);
}

/** A wedge that rises to `top` at z = 2, over `run`. */
function addRamp(world: World, x: number, run: number, top: number, color: number): void {
  const corners = [x - 1, x + 1].flatMap((side) => [side, 0, 2 + run, side, 0, 2, side, top, 2]);
  world.addBody({ type: 'static', colliders: [new ConvexHull(corners)], userData: { color } });
}

const slopes: Station = (world) => {
  addDeck(world, 0, 0.5, 7, 3, 1.5);
  for (let stair = 1; stair <= 5; stair++) addDeck(world, 0, 1.75 + stair / 2, 3, 0.5, 1.5 - stair / 4);
  addRamp(world, -2.5, 3.5, 1.5, COLORS.sage);
  addRamp(world, 2.5, 0.8, 1.5, COLORS.slate);
  return [sign('Too steep', [2.5, 2, 2])];
};

const jumps: Station = (world) => {
  for (const [x, z, top] of [
    [-0.8, -3.4, 2],
    [0.8, -6.2, 2.5],
  ]) {
    const colliders = [new Cylinder(top / 2, 1)];
    world.addBody({ type: 'static', position: [x, top / 2, z], colliders, userData: { color: COLORS.sage } });
  }
  addDeck(world, 0, -10.5, 4, 4, 3);
  return [sign('Jump, and again in the air', [0, 4.2, -5])];
};

const tunnel: Station = (world) => {
  addDeck(world, 4.5, -10.5, 5, 2.4, 3);
  addBlock(world, [4, 5.3, -10.5], [2.4, 1.6, 2.4], COLORS.slate);
  for (const z of [-11.6, -9.4])
    for (const x of [2.9, 5.1]) addBlock(world, [x, 3.75, z], [0.2, 1.5, 0.2], COLORS.slate);
  return [sign('Crouch', [4, 6.6, -10.5])];
};

const rides: Station = (world) => {
  const shuttle = addBlock(world, [8.3, 2.85, -10.5], [2.2, 0.3, 2.2], COLORS.teal, MOVING);
  const lift = addBlock(world, [-3.3, 0.15, -10.5], [2.2, 0.3, 2.2], COLORS.teal, MOVING);
  addClock(world, (time) => {
    shuttle.moveTo({ position: [10 - 1.7 * Math.cos(time), 2.85, -10.5] });
    lift.moveTo({ position: [-3.3, 1.5 - 1.35 * Math.cos(0.8 * time), -10.5] });
  });
  addDeck(world, 16, -10.5, 0.8, 0.8, 2.7);
  const spin = (y: number, rate: number) => ({ ...MOVING, position: [16, y, -10.5], angularVelocity: [0, rate, 0] });
  world.addBody({ ...spin(2.85, 0.5), colliders: [new Cylinder(0.15, 3)], userData: { color: COLORS.teal } });
  world.addBody({
    ...spin(3.9, -1.1),
    colliders: [new Cylinder(0.9, 0.3), { shape: new Capsule(2.4, 0.2), rotation: [0, 0, 1, 1] }],
    userData: { color: COLORS.clay, shove: 9 },
  });
  return [sign('Knockback', [16, 5.6, -10.5]), sign('Lift', [-3.3, 4.6, -10.5])];
};

const tower: Station = (world) => {
  addDeck(world, 16, -0.5, 4, 3, 3);
  addDeck(world, 19.5, -0.5, 3, 3, 6.5, COLORS.plum);
  const [normal, anchor] = [
    [-1, 0, 0],
    [18, 3, -0.5],
  ];
  // The zone reaches above the top, so the hero climbs until its feet are there.
  world.addBody({
    type: 'static',
    position: [17.6, 5.25, -0.5],
    colliders: [{ shape: new Cuboid([0.4, 2.25, 0.6]), sensor: true }],
    userData: { finish: 'none', ladder: { normal, anchor } },
  });
  return [sign('Jump and dash', [16, 4.8, -5]), sign('Climb', [17.4, 7.3, -0.5]), ladder(anchor, 3.5, normal)];
};

const walls: Station = (world) => {
  for (const x of [-7.4, -11]) addDeck(world, x, -7, 1.2, 4, 7, COLORS.plum);
  for (const y of [1.4, 2.8, 4.2]) {
    const collider = { shape: new Cuboid([1.3, 0.07, 1.3]), oneWay: [0, 1, 0] };
    world.addBody({
      type: 'static',
      position: [-8, y, -0.5],
      colliders: [collider],
      userData: { color: COLORS.honey },
    });
  }
  return [sign('Slide, and jump from wall to wall', [-9.2, 7.6, -6]), sign('Up through, and drop', [-8, 5, -0.5])];
};

const toys: Station = (world) => {
  const pivot = addDeck(world, -6, 5.5, 0.3, 1, 0.5);
  const plank = addBlock(world, [-6, 0.6, 5.5], [4.5, 0.14, 1.2], COLORS.honey, { type: 'dynamic', mass: 3 });
  world.addJoint({ type: 'revolute', body1: pivot, body2: plank, axis: [0, 0, 1] });
  const belt = { shape: new Cuboid([0.9, 0.1, 3]), surfaceVelocity: [0, 0, 2.5] };
  world.addBody({ type: 'static', position: [9, 0.1, 0], colliders: [belt], userData: { color: COLORS.slate } });
  const [crate, ball] = [new Cuboid([0.4, 0.4, 0.4]), new Ball(0.55)];
  for (let row = 0; row < 4; row++) {
    for (let place = 0; place < 4 - row; place++) {
      const position = [4.8 + 0.85 * (place + row / 2), 0.4 + 0.8 * row, 4];
      world.addBody({ position, colliders: [crate], userData: { color: mixedColor(row + place) } });
    }
  }
  for (const z of [-2.5, -1]) world.addBody({ position: [9, 0.8, z], colliders: [ball], angularDamping: 1.5 });
  return [sign('Conveyor', [9, 1.8, -2])];
};

function build(page: Page): Scene {
  const world = new World();
  addFloor(world);
  const props = [slopes, jumps, tunnel, rides, tower, walls, toys].flatMap((station) => station(world));
  const figures = new Figures().draw(world.bodies()).add(...props);
  const position = [0, FLOAT_HEIGHT, 8];
  const body = world.addBody({ position, ...heroBody() });
  const viewpoint = { target: position, distance: 17, yaw: 0, pitch: 0.36, lift: 0.11 };
  return { world, figures, viewpoint, ...addHero(body, page, figures) };
}

export const course: SceneEntry = {
  title: 'Obstacle course',
  about: 'Every action of the character, and platforms that carry it.',
  build,
};
