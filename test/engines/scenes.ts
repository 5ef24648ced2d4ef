// The scenes whose hashes are pinned. They run in Node, Chromium and Bun, so they use nothing but the library.
import * as D2 from 'dunlin/2d';
import * as D3 from 'dunlin/3d';
import * as character from '../character/script.js';

export const dimensions = { '2D': D2, '3D': D3 };

/** Numbers from 0 to 1 that are the same in every engine. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return ((state ^ (state >>> 15)) >>> 0) / 0x100000000;
  };
}

/** Lets one scene serve both dimensions. */
export function kit(D) {
  const isFlat = new D.Ball(1).dimension === 2;
  const v = (x, y, z = 0) => (isFlat ? [x, y] : [x, y, z]);
  const turn = (amount) => (isFlat ? amount : [amount / 3, amount / 5, amount / 2, 1]);
  const spin = (rate) => (isFlat ? rate : [rate / 2, -rate / 3, rate]);
  const box = (half) => new D.Cuboid(v(half, half, half));
  const ground = (world) =>
    world.addBody({ type: 'static', position: v(0, -1), colliders: [new D.Cuboid(v(40, 1, 40))] });
  return { isFlat, v, turn, spin, box, ground };
}

function solids(D) {
  const { isFlat, v, turn, box } = kit(D);
  const random = seeded(1);
  const cloud = Array.from({ length: 40 }, () => v(random() - 0.5, random() - 0.5, random() - 0.5));
  const pair = new D.Compound([
    { shape: box(0.2), position: v(-0.3, 0), rotation: turn(0.7) },
    { shape: new D.Ball(0.25), position: v(0.3, 0.1, 0.1) },
  ]);
  const corners = [v(0, 0, 0), v(0.8, 0, 0), v(0, 0.8, 0), v(0.1, 0.1, 0.8)];
  return [
    new D.Ball(0.4),
    box(0.4),
    new D.Capsule(0.3, 0.25),
    new D.ConvexHull(cloud),
    new D.Rounded(box(0.25), 0.1),
    new D.Triangle(...corners.slice(0, 3)),
    new D.Segment(v(-0.4, 0), v(0.4, 0.1)),
    new D.Compound([{ shape: pair, rotation: turn(-1.1) }, { shape: new D.Capsule(0.3, 0.1) }]),
    ...(isFlat
      ? [
          new D.Polygon([0, 0, 0.9, 0, 0.9, 0.3, 0.3, 0.3, 0.3, 0.9, 0, 0.9]),
          new D.TriMesh([0, 0, 0.7, 0, 0.7, 0.7, 0, 0.5], [0, 1, 2, 0, 2, 3]),
        ]
      : [
          new D.Cylinder(0.3, 0.35),
          new D.Cone(0.4, 0.35),
          new D.Tetrahedron(...corners),
          new D.TriMesh(corners, [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]),
        ]),
  ];
}

/** Every solid falls on every kind of ground. */
function shapes(D, options) {
  const { isFlat, v, turn, spin } = kit(D);
  const world = new D.World(options);
  const random = seeded(2);
  const heights = Array.from({ length: isFlat ? 9 : 81 }, () => 0.4 * random());
  const bowl = [v(-4, 1, -4), v(4, 1, -4), v(4, 1, 4), v(-4, 1, 4), v(0, 0, 0)];
  const grounds = [
    new D.Cuboid(v(4, 0.2, 4)),
    new D.HeightField(isFlat ? { heights, size: 8 } : { heights, rows: 9, columns: 9, size: [8, 8] }),
    isFlat ? new D.Polyline([-4, 1, 0, 0, 4, 1]) : new D.TriMesh(bowl, [1, 0, 4, 2, 1, 4, 3, 2, 4, 0, 3, 4]),
  ];
  world.addBody({ type: 'static', position: v(0, -1), colliders: [new D.HalfSpace(v(0.01, 1, 0.02))] });
  for (const [place, ground] of grounds.entries())
    world.addBody({ type: 'static', position: v(9 * place, 0), colliders: [ground] });
  for (let place = 0; place < 4; place++) {
    for (const [index, shape] of solids(D).entries()) {
      world.addBody({
        position: v(9 * place + (index % 3) - 1, 1.5 + 0.4 * index, random()),
        rotation: turn(3 * random()),
        angularVelocity: spin(random()),
        colliders: [{ shape, restitution: index % 4 === 0 ? 0.5 : 0, density: 1 + index }],
      });
    }
  }
  return world;
}

/** A chain for each kind of joint, swinging into a heap. */
function joints(D, options) {
  const { isFlat, v, turn, box, ground } = kit(D);
  const world = new D.World(options);
  const floor = ground(world);
  const axis = isFlat ? {} : { axis: [0, 0.1, 1] };
  const kinds = [
    { type: 'fixed', breakForce: 14 },
    { type: 'fixed', spring: { frequency: 3 } },
    { type: 'distance', limits: [0, Infinity] },
    { type: 'prismatic', axis: v(1, 0.2), limits: [-0.2, 0.3], motor: { targetPosition: 0.1, maxForce: 30 } },
    { type: 'revolute', ...axis, limits: [-0.6, 0.4], collideConnected: true },
    { type: 'revolute', ...axis, motor: { targetVelocity: 9, maxForce: 20 } },
    {
      type: 'generic',
      limits: [
        { linearAxes: [0, 1], max: 0.1 },
        { angularAxes: [2], min: -0.3, max: 0.3, stiffness: 40 },
      ],
      drives: [{ type: 'linear', axis: 0, stiffness: 30, damping: 1 }],
    },
    isFlat ? { type: 'distance' } : { type: 'spherical', axis: [1, 0, 0], swingLimit: 0.7, twistLimits: [-0.2, 0.2] },
  ];
  for (const [row, kind] of kinds.entries()) {
    let body1 = floor;
    for (let link = 0; link < 4; link++) {
      const x = 3.5 * row - 14 + 0.8 * link;
      const body2 = world.addBody({
        position: v(x, 2, 0.05 * link),
        rotation: turn(0.3 * link),
        colliders: [box(0.3)],
      });
      world.addJoint({
        ...kind,
        body1,
        body2,
        anchor: v(x - 0.4, 2),
        ...(kind.type === 'distance' && { anchor2: v(x, 2) }),
      });
      body1 = body2;
    }
  }
  return world;
}

/** Users' code, by the names under which it is saved. */
export function makers(D) {
  const { v } = kit(D);
  class Egg extends D.ConvexShape {
    support({ x, y, z = 0 }) {
      const length = Math.sqrt(0.09 * x * x + 0.25 * y * y + 0.09 * z * z);
      return v((0.09 * x) / length, (0.25 * y) / length, (0.09 * z) / length);
    }
  }
  return {
    egg: () => new Egg(),
    filterPair: () => (_self, other) => other.userData() !== 'ghost',
    modifyContacts: () => (_self, _other, manifolds) => {
      for (const manifold of manifolds) manifold.friction = 0.05;
    },
    /** Keeps the middle body half way between the others. */
    halfway: ({ bodies }) => ({
      bodies,
      solve([a, middle, b]) {
        const error = a.position().add(b.position()).scale(0.5).sub(middle.position());
        middle.translate(error.scale(2 / 3));
        for (const end of [a, b]) end.translate(error.scale(-1 / 3));
      },
    }),
    wind: ({ world }) => ({ update: () => world.bodies().at(-1).applyForce(v(0.3, 0)) }),
  };
}

/** What `save` and `load` need for these scenes. */
export function standIns(D) {
  return { replace: (value) => value.savedAs, revive: (name, revival) => make(D, name, revival) };
}

function make(D, name, revival) {
  return Object.assign(makers(D)[name](revival), { savedAs: name });
}

function extensions(D, options) {
  const { v, turn, box, ground } = kit(D);
  const world = new D.World(options);
  ground(world);
  const egg = make(D, 'egg');
  const shelf = (x, collider) =>
    world.addBody({
      type: 'static',
      position: v(x, 1),
      colliders: [{ shape: new D.Cuboid(v(1.4, 0.1, 2)), ...collider }],
    });
  shelf(-3, { filterPair: make(D, 'filterPair') });
  shelf(0, { modifyContacts: make(D, 'modifyContacts'), rotation: turn(0.2) });
  shelf(3, { oneWay: v(0.1, 1), surfaceVelocity: v(0.5, 0) });
  const bodies = Array.from({ length: 18 }, (_, index) =>
    world.addBody({
      position: v(0.45 * index - 4, 2 + (index % 3), 0.1 * (index % 2)),
      rotation: turn(index),
      colliders: [{ shape: index % 2 ? egg : box(0.3), userData: index % 4 ? undefined : 'ghost' }],
    }),
  );
  world.addConstraint(make(D, 'halfway', { bodies: bodies.slice(3, 6) }));
  world.addJoint({ type: 'distance', body1: bodies[4], body2: bodies[9] });
  world.addController(make(D, 'wind', { world }));
  return world;
}

/** Stacks that fall asleep, a sensor and a lift. `edit` does the rest. */
function churn(D, options) {
  const { v, box, ground } = kit(D);
  const world = new D.World(options);
  ground(world);
  world.addBody({ type: 'kinematic', position: v(-3, 0.2), colliders: [new D.Cuboid(v(1, 0.2, 1))] });
  world.addBody({ type: 'static', position: v(0, 1), colliders: [{ shape: box(1), sensor: true }] });
  for (let index = 0; index < 24; index++)
    world.addBody({ position: v(2 + 3 * (index >> 2), 0.5 + (index & 3)), colliders: [box(0.5)] });
  return world;
}

/** Adds, removes or changes something. It depends only on the world and the number of the step. */
export function edit(D, world, step) {
  const { v, turn, spin, box } = kit(D);
  const random = seeded(step);
  const bodies = world.bodies();
  const any = (list) => list[Math.floor(random() * list.length)];
  const [body, other] = [any(bodies.slice(3)), any(bodies.slice(3))];
  const collider = any(body.colliders());
  if (bodies[1].type() === 'kinematic' && step % 40 < 20) bodies[1].moveTo({ position: v(-3, 0.2 + (step % 40) / 20) });
  const edits = [
    () =>
      world.addBody({
        position: v(6 * random() - 4, 4, random()),
        rotation: turn(random()),
        colliders: [any(solids(D))],
      }),
    () => world.addBody({ position: v(-9, 1.5), linearVelocity: v(90, 0), bullet: true, colliders: [new D.Ball(0.1)] }),
    () => body.remove(),
    () => collider?.remove(),
    () => collider?.setShape(any(solids(D))),
    () => collider?.setFriction(random()),
    () => body.addCollider({ shape: box(0.2), position: v(random(), 0.3), rotation: turn(random()) }),
    () => body.setEnabled(!body.enabled()),
    () => body.setType(body.type() === 'dynamic' ? 'static' : 'dynamic'),
    () => body.applyTorque(spin(5)),
    () => body.setPosition(v(4 * random(), 3)),
    () => body !== other && world.addJoint({ type: any(['distance', 'fixed']), body1: body, body2: other }),
    () => any(world.joints())?.remove(),
  ];
  if (step % 3 === 0) (random() < 0.3 ? edits[0] : any(edits))();
}

export const scenes = {
  shapes: { build: shapes },
  joints: { build: joints },
  extensions: { build: extensions },
  churn: { build: churn, edit },
};

/** Takes the steps from `start` up to `end`. */
export function play(D, scene, world, start, end) {
  for (let step = start; step < end; step++) {
    world.step();
    scene.edit?.(D, world, step);
  }
  return world;
}

/** For each scene, its hash after one step and after four seconds. A character that does every action follows them. */
export function hashes() {
  const results = {};
  for (const [dimension, D] of Object.entries(dimensions)) {
    for (const [name, scene] of Object.entries(scenes)) {
      const world = scene.build(D);
      results[`${dimension} ${name}`] = `${play(D, scene, world, 0, 1).hash()} ${play(D, scene, world, 1, 240).hash()}`;
      world.dispose();
    }
    const game = character.build(D);
    for (let step = 0; step < character.STEPS; step++) character.act(game, step);
    results[`${dimension} character`] = game.world.hash();
  }
  return results;
}
