import { Ball, type Body, type BodyOptions, Capsule, Cuboid, Polygon, World } from 'dunlin/2d';
import type { Object3D } from 'three';
import { addHero } from '../hero/hero.js';
import { FLOAT_HEIGHT, HALF_HEIGHT, MASS, RADIUS } from '../hero/scheme.js';
import { Figures } from '../look/figures.js';
import { COLORS, mixedColor } from '../look/palette.js';
import { hills, ladder, sign, turf } from '../look/props.js';
import { addClock } from './parts.js';
import type { Page, Scene, SceneEntry } from './scene.js';

// biome-ignore format: x and y in pairs
const GROUND = [
  -30, -12, 90, -12, 90, 14, 62, 14, 62, 0, 52, 0, 52, 6, 47, 6, 47, 1, 40, 1, 40, -1, 31, -1, 31, 2, 27, 2, 27, 0, 20, 0,
  20, 2, 14, 2, 10, 0, -7, 0, -7, 9, -30, 9,
];
// biome-ignore format: x and y in pairs
const COINS = [2, 1.2, 4, 2.3, 4, 3.8, 4, 5.6, 12, 2.6, 17, 2.7, 23.5, 3.5, 33.5, 4.5, 37.5, 4.5, 45.6, 5, 45.6, 7.5, 57, 6];

function addBox(world: World, position: number[], size: number[], color: number, options?: BodyOptions): Body {
  const shape = new Cuboid([size[0] / 2, size[1] / 2]);
  return world.addBody({ type: 'static', position, colliders: [shape], userData: { color, depth: 2 }, ...options });
}

function addBridge(world: World, ground: Body): void {
  let last = ground;
  for (let index = 0; index <= 10; index++) {
    const x = 20 + 0.7 * index;
    const sag = (at: number): number => 1.9 - 0.03 * (at - 20) * (27 - at);
    const plank = { type: 'dynamic', mass: 0.6, angularDamping: 1 } as const;
    const next = index < 10 ? addBox(world, [x + 0.35, sag(x + 0.35)], [0.66, 0.16], COLORS.honey, plank) : ground;
    world.addJoint({ type: 'revolute', body1: last, body2: next, anchor: [x, sag(x)] });
    last = next;
  }
}

function addLevel(world: World): Object3D[] {
  const ground = world.addBody({
    type: 'static',
    colliders: [new Polygon(GROUND)],
    userData: { color: COLORS.sand, depth: 3 },
  });
  for (const y of [1.5, 3, 4.5]) {
    addBox(world, [4, y], [3, 0.16], COLORS.honey).colliders()[0].setOneWay([0, 1]);
  }
  addBox(world, [17, 4.3], [3, 1.6], COLORS.slate);
  addBridge(world, ground);
  const shuttle = addBox(world, [32.5, 1.85], [2.4, 0.3], COLORS.teal, { type: 'kinematic' });
  addClock(world, (time) => shuttle.moveTo({ position: [35.5 - 3 * Math.cos(0.9 * time), 1.85] }));
  world.addBody({
    type: 'static',
    position: [35.5, -0.3],
    colliders: [new Ball(0.7)],
    userData: { color: COLORS.clay, shove: 10 },
  });
  addBox(world, [43.8, 6.2], [1, 6], COLORS.plum);

  const [normal, anchor] = [
    [1, 0, 0],
    [52, 0, 0],
  ];
  world.addBody({
    type: 'static',
    position: [52.4, 3.5],
    colliders: [{ shape: new Cuboid([0.4, 3.5]), sensor: true }],
    userData: { finish: 'none', ladder: { normal, anchor } },
  });
  const crate = new Cuboid([0.4, 0.4]);
  for (const [x, rows] of [
    [-4, 4],
    [57, 5],
  ]) {
    for (let row = 0; row < rows; row++) {
      for (let place = 0; place < rows - row; place++) {
        const position = [x + 0.85 * (place - (rows - 1 - row) / 2), 0.4 + 0.8 * row];
        world.addBody({ position, colliders: [crate], userData: { color: mixedColor(row + 2 * place), depth: 0.8 } });
      }
    }
  }
  return [
    turf(GROUND, 3),
    sign('Up through, and drop', [4, 7]),
    sign('Crouch', [17, 5.7]),
    sign('Jump from wall to wall', [45.6, 9.8]),
    sign('Climb', [53, 7.2]),
    ladder(anchor, 6, normal),
  ];
}

function build(page: Page): Scene {
  const world = new World();
  const props = addLevel(world);
  const coin = { shape: new Ball(0.25), sensor: true };
  const coins = Array.from({ length: COINS.length / 2 }, (_, index) => {
    const userData = { color: COLORS.honey, depth: 0.1, finish: 'solid' };
    return world.addBody({
      type: 'static',
      position: COINS.slice(2 * index, 2 * index + 2),
      colliders: [coin],
      userData,
    });
  });
  const figures = new Figures().draw(world.bodies()).add(...props, hills());

  const position = [0, FLOAT_HEIGHT];
  const body = world.addBody({ position, colliders: [new Capsule(HALF_HEIGHT, RADIUS)], mass: MASS });
  world.on('collisionStart', ({ body1, body2 }): void => {
    const other = body1 === body ? body2 : body2 === body ? body1 : null;
    if (other && coins.includes(other) && !other.isRemoved()) other.remove();
  });
  const hero = addHero(body, page, figures);
  return {
    ...hero,
    world,
    figures,
    viewpoint: { target: [...position, 0], distance: 21, yaw: 0, pitch: 0.2, lift: 0.11 },
    facts: () => ({ ...hero.facts(), Coins: `${coins.filter((each) => each.isRemoved()).length} of ${coins.length}` }),
  };
}

export const platformer: SceneEntry = {
  title: 'Platformer',
  about: 'The same character in the 2D engine. A rewind puts the coins back.',
  build,
};
