import { Ball } from 'dunlin/3d';
import { readGltf } from 'dunlin/gltf';
import fc from 'fast-check';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import {
  BOX,
  bytesOf,
  expectNear,
  khr,
  load,
  newWorld,
  omi,
  omiScene,
  SPHERE,
  scene,
  shape,
  tetrahedron,
  turn,
} from './scenes.js';

const mover = (motion, node = {}) => khr({ motion, collider: shape(0) }, node);
const floor = (more = {}) => khr({ collider: shape(0, more) }, { translation: [0, -0.5, 0], scale: [200, 1, 200] });

describe('ownership', () => {
  test('colliders belong to the closest motion, and a nested motion is a body of its own', async () => {
    const { added, body, collider } = await load(
      scene([
        khr({ motion: {} }, { translation: [0, 5, 0], children: [1] }),
        { translation: [1, 0, 0], scale: [2, 2, 2], children: [2, 3] },
        khr({ collider: shape(0) }, { translation: [1, 0, 0] }),
        mover({}, { translation: [0, 2, 0] }),
        khr({ collider: shape(0) }, { translation: [9, 0, 0] }),
      ]),
    );
    expect([...added.bodies].map(([node, one]) => [node, one.type()])).toEqual([
      [0, 'dynamic'],
      [3, 'dynamic'],
      [4, 'static'],
    ]);
    expect(body(0).colliders()).toEqual([collider(2)]);
    expectNear(collider(2).position(), [3, 0, 0]);
    expectNear(body(3).position(), [1, 9, 0]);
  });

  test('vertices land where three.js draws them, under any nesting of turns, scales and mirrors', async () => {
    const vector = (entry) => fc.tuple(entry, entry, entry);
    const transform = fc.record({
      translation: vector(fc.integer({ min: -5, max: 5 })),
      rotation: fc.tuple(fc.nat(2), fc.nat(359)).map(([axis, degrees]) => turn(axis, degrees)),
      scale: vector(fc.constantFrom(1, 1, -1, 2, -0.5)),
      asMatrix: fc.boolean(),
    });
    const world = newWorld();
    const property = fc.asyncProperty(fc.tuple(transform, transform, transform), async (chain) => {
      const matrices = chain.map(({ translation, rotation, scale }) =>
        new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale)),
      );
      const [top, middle, bottom] = chain.map(({ asMatrix, ...parts }, at) =>
        asMatrix ? { matrix: matrices[at].toArray() } : parts,
      );
      const nodes = [
        { ...top, children: [1] },
        khr({ motion: {} }, { ...middle, children: [2] }),
        khr({ collider: { geometry: { mesh: 0 } } }, bottom),
      ];
      const added = (await readGltf(bytesOf(scene(nodes, tetrahedron())))).addTo(world);
      const [body, [collider]] = [added.bodies.get(1), added.colliders.get(2)];
      const drawn = matrices.reduce((product, matrix) => product.multiply(matrix), new Matrix4());
      for (const [vertex, corner] of [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ].entries()) {
        const point = new Vector3().fromArray(collider.shape().vertices, 3 * vertex);
        for (const frame of [collider, body])
          point.applyQuaternion(new Quaternion(...frame.rotation().toArray())).add(frame.position());
        expectNear(point, new Vector3(...corner).applyMatrix4(drawn).toArray(), 1e-4);
      }
      added.remove();
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('only the default scene is read, unless another is named', async () => {
    const json = scene([mover({}), mover({})], { scene: 1, scenes: [{ nodes: [0] }, { nodes: [1] }] });
    expect([...(await load(json)).added.bodies.keys()]).toEqual([1]);
    expect([...(await load(json, { scene: 0 })).added.bodies.keys()]).toEqual([0]);
    expect([...(await load({ ...json, scene: undefined, scenes: undefined })).added.bodies.keys()]).toEqual([0, 1]);
  });

  test('a model is added any number of times, and each scene removes only its own', async () => {
    const model = await readGltf(bytesOf(scene([mover({}, { name: 'Crate' })])));
    const world = newWorld();
    const [first, second] = [model.addTo(world), model.addTo(world)];
    first.remove();
    first.remove();
    expect(world.bodies()).toHaveLength(1);
    expect(world.bodies()[0]).toBe(second.body('Crate'));
    expect(second.body('Crate').userData()).toEqual({ node: 0, name: 'Crate' });
    expect(() => second.body('crate')).toThrow(/no body called "crate"/);
  });

  test('an animation that would carry a body is reported', async () => {
    const animations = [{ channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }] }];
    const { added } = await load(
      scene([{ children: [1] }, khr({ collider: shape(0) }, { name: 'Lift' })], { animations }),
    );
    expect(added.warnings).toEqual([expect.stringMatching(/not played.*Lift/)]);
  });
});

describe('motion', () => {
  test('velocities are along the axes of the node, whatever its scale', async () => {
    const motion = { linearVelocity: [0, 0, 2], angularVelocity: [0, 0, 3] };
    const { body } = await load(scene([{ rotation: turn(1, 90), scale: [5, 5, 5], children: [1] }, mover(motion)]));
    expectNear(body(1).linearVelocity(), [2, 0, 0]);
    expectNear(body(1).angularVelocity(), [3, 0, 0]);
  });

  test('a mirrored node moves as the mirror image', async () => {
    const { body } = await load(
      scene([mover({ linearVelocity: [1, 2, 3], angularVelocity: [1, 2, 3] }, { scale: [-1, 1, 1] })]),
    );
    expectNear(body(0).linearVelocity(), [-1, 2, 3]);
    expectNear(body(0).angularVelocity(), [1, -2, -3]);
  });

  test('the centre of mass is scaled, and the mass is not', async () => {
    const { body } = await load(scene([mover({ mass: 3, centerOfMass: [0, -4, 0] }, { scale: [0.1, 0.1, 0.1] })]));
    expectNear(body(0).mass(), 3);
    expectNear(body(0).centerOfMass(), [0, -0.4, 0]);
  });

  test('zero mass is infinite, and a zero moment locks its principal axis', async () => {
    const motion = { mass: 0, gravityFactor: 0, inertiaDiagonal: [2, 0, 0], inertiaOrientation: turn(2, 90) };
    const body = (await load(scene([mover(motion)]))).body(0);
    body.applyLinearImpulse([1, 1, 1]);
    body.applyAngularImpulse([1, 1, 1]);
    expectNear(body.linearVelocity(), [0, 0, 0]);
    expectNear(body.angularVelocity(), [0, 0.5, 0]);
  });

  test('a kinematic body keeps its velocity, and gravityFactor scales the fall of a dynamic one', async () => {
    const nodes = [mover({ isKinematic: true, linearVelocity: [1, 0, 0] }), khr({ motion: { gravityFactor: -0.5 } })];
    const { body, run } = await load(scene(nodes));
    run(1);
    expectNear(body(0).position(), [1, 0, 0], 1e-4);
    expectNear(body(1).linearVelocity(), [0, 4.905, 0], 1e-3);
  });
});

describe('materials', () => {
  test('friction is the dynamic one, and a stated rule wins over an absent one', async () => {
    const physicsMaterials = [{ staticFriction: 9, dynamicFriction: 0.1, frictionCombine: 'minimum' }, {}];
    const slider = khr(
      { motion: { linearVelocity: [3, 0, 0] }, collider: shape(0, { physicsMaterial: 0 }) },
      { translation: [0, 0.5, 0] },
    );
    const { body, collider, run } = await load(
      scene([floor({ physicsMaterial: 1 }), slider], { physics: { physicsMaterials } }),
    );
    expectNear([collider(0).friction(), collider(0).restitution()], [0.6, 0]);
    run(1);
    expectNear(body(1).linearVelocity().x, 3 - 0.981, 0.03);
  });
});

describe('filters', () => {
  /** Which of some balls, one for each filter and all at one place, touch each other. */
  async function touching(filters) {
    const collisionFilters = filters.map((filter) => filter ?? {});
    const nodes = filters.map((filter, index) =>
      khr(
        { motion: {}, collider: shape(1, filter ? { collisionFilter: index } : {}) },
        { translation: [index / 500, 0, 0] },
      ),
    );
    const { world, added } = await load(scene(nodes, { physics: { collisionFilters } }));
    world.step();
    const pairs = [...world.contacts.touching()].map(({ collider1, collider2 }) =>
      [collider1, collider2].map((one) => one.userData().node),
    );
    return { added, pairs: new Set(pairs.map((pair) => `${Math.min(...pair)}-${Math.max(...pair)}`)) };
  }

  test.each([
    [
      'one system in common is enough',
      [{ collisionSystems: ['a', 'b'] }, { collisionSystems: ['a'], collideWithSystems: ['a'] }],
      1,
    ],
    [
      'both must accept',
      [
        { collisionSystems: ['a'], collideWithSystems: ['b'] },
        { collisionSystems: ['b'], collideWithSystems: ['b'] },
      ],
      0,
    ],
    [
      'one denied system is enough',
      [{ collisionSystems: ['a', 'b'] }, { collisionSystems: ['c'], notCollideWithSystems: ['b'] }],
      0,
    ],
    ['no filter passes an allow list', [undefined, { collisionSystems: ['a'], collideWithSystems: ['b'] }], 1],
    ['nothing passes an empty allow list', [undefined, { collisionSystems: ['a'], collideWithSystems: [] }], 0],
  ])('%s', async (_, filters, count) => {
    expect((await touching(filters)).pairs.size).toBe(count);
  });

  test('a hundred names that make two groups take layers', async () => {
    const names = (prefix) => Array.from({ length: 50 }, (_, index) => prefix + index);
    const team = (prefix, member) => ({ collisionSystems: [prefix + member], collideWithSystems: names(prefix) });
    const { added, pairs } = await touching([team('a', 0), team('b', 49), team('a', 49), team('b', 0)]);
    expect(pairs).toEqual(new Set(['0-2', '1-3']));
    expect(added.colliders.get(0)[0].layers()).toEqual(added.colliders.get(2)[0].layers());
  });

  test.each([31, 32, 40])('a chain of %i systems, each touching only its neighbours', async (length) => {
    const link = (_, at) => ({ collisionSystems: [`s${at}`], collideWithSystems: [`s${at - 1}`, `s${at + 1}`] });
    const { pairs } = await touching(Array.from({ length }, link));
    expect(pairs).toEqual(new Set(Array.from({ length: length - 1 }, (_, at) => `${at}-${at + 1}`)));
  });

  test("a game's own body lands on a filtered floor", async () => {
    const collisionFilters = [{ collisionSystems: ['System_0'], collideWithSystems: ['System_0'] }];
    const { world, run } = await load(scene([floor({ collisionFilter: 0 })], { physics: { collisionFilters } }));
    const ball = world.addBody({ position: [0, 1, 0], colliders: [new Ball(0.5)] });
    run(1);
    expectNear(ball.position().y, 0.5, 0.01);
  });
});

describe('triggers', () => {
  test('a compound trigger reports one entry and one exit, and pushes nothing', async () => {
    const { world, body, run, added } = await load(
      scene([
        khr({ trigger: { nodes: [1, 2] } }, { children: [1, 2] }),
        khr({ trigger: shape(0) }),
        khr({ trigger: shape(0) }, { translation: [1, 0, 0] }),
        khr(
          { motion: { gravityFactor: 0, linearVelocity: [5, 0, 0] }, collider: shape(1) },
          { translation: [-2, 0, 0] },
        ),
      ]),
    );
    const events = [];
    for (const name of ['collisionStart', 'collisionEnd']) world.on(name, () => events.push(name));
    run(1.2);
    expect([...added.colliders.keys()]).toEqual([0, 3]);
    expect(events).toEqual(['collisionStart', 'collisionEnd']);
    expectNear(body(3).position(), [4, 0, 0], 1e-3);
  });

  test('a trigger on a moving body adds no mass', async () => {
    const nodes = [
      mover({}, { children: [1] }),
      khr({ trigger: shape(1) }, { translation: [5, 0, 0], scale: [9, 9, 9] }),
    ];
    const { body, collider } = await load(scene(nodes, { shapes: [BOX, SPHERE] }));
    expect(body(0).colliders()[1]).toBe(collider(1));
    expectNear(body(0).mass(), 1);
    expectNear(body(0).centerOfMass(), [0, 0, 0]);
  });
});

test('the mass of a kinematic body is not read', async () => {
  const { body } = await load(omiScene([omi({ motion: { type: 'kinematic', mass: 0 }, collider: { shape: 0 } })]));
  expect(body(0).type()).toBe('kinematic');
});
