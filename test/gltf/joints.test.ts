import { describe, expect, test } from 'vitest';
import { expectBounds, expectNear, khr, load, omi, omiScene, scene, shape, tetrahedron, turn } from './scenes.js';

const lock = (kind, ...axes) => ({ [`${kind}Axes`]: axes, min: 0, max: 0 });
const RAIL = [lock('linear', 0, 2), lock('angular', 0, 1, 2)];

/** A body of 2 kg that is joined to the world where it starts. */
function hung(definition, frame = {}) {
  const nodes = [
    khr({ joint: { connectedNode: 1, joint: 0 } }, frame),
    khr({ motion: { mass: 2 }, collider: shape(0) }, frame),
  ];
  return load(scene(nodes, { physics: { physicsJoints: [definition] } }));
}

describe('KHR joints', () => {
  test('frames under scaled parents keep a pendulum at its length', async () => {
    const nodes = [
      khr({ joint: { connectedNode: 2, joint: 0 } }),
      khr({ motion: {}, collider: shape(1) }, { translation: [2, 0, 0], scale: [0.5, 0.5, 0.5], children: [2] }),
      { translation: [-4, 0, 0] },
    ];
    const { body, run, added } = await load(
      scene(nodes, { physics: { physicsJoints: [{ limits: [lock('linear', 0, 1, 2)] }] } }),
    );
    run(0.7);
    expect([...added.joints.keys()]).toEqual([0]);
    expectNear(body(1).position().length(), 2, 0.01);
    expect(body(1).position().y).toBeLessThan(-1.5);
  });

  test('limits are along the axes of the frame', async () => {
    const { body, run } = await hung(
      { limits: [...RAIL, { linearAxes: [1], min: -1, max: 1e39 }] },
      { rotation: turn(2, 30) },
    );
    run(2);
    expectNear(body(1).position(), [0.5, -Math.sqrt(0.75), 0], 0.01);
  });

  test('a soft limit sags by weight over stiffness', async () => {
    const { body, run } = await hung({ limits: [...RAIL, { ...lock('linear', 1), stiffness: 100, damping: 25 }] });
    run(3);
    expectNear(body(1).position().y, -0.1962, 0.005);
  });

  test.each([
    ['force', 1 - 0.1962],
    ['acceleration', 1 - 0.0981],
  ])('a drive in %s mode', async (mode, height) => {
    const { body, run } = await hung({
      limits: RAIL,
      drives: [{ type: 'linear', mode, axis: 1, positionTarget: 1, stiffness: 100, damping: 25 }],
    });
    run(3);
    expectNear(body(1).position().y, height, 0.005);
  });

  test('maxForce caps a drive', async () => {
    const { body, run } = await hung({
      limits: RAIL,
      drives: [{ type: 'linear', mode: 'force', axis: 1, velocityTarget: 0, damping: 1e4, maxForce: 10 }],
    });
    run(1);
    expectNear(body(1).linearVelocity().y, -9.81 + 5, 0.1);
  });

  test.each([
    [false, -2],
    [true, 1],
  ])('enableCollision: %s concerns only the collider that holds the frame', async (enableCollision, height) => {
    const nodes = [
      khr({ collider: shape(0) }, { children: [1] }),
      khr({ joint: { connectedNode: 2, joint: 0, enableCollision } }),
      khr({ motion: {}, collider: shape(0) }, { translation: [0, 1.2, 0] }),
      khr({ collider: shape(0) }, { translation: [0, -3, 0] }),
    ];
    const { body, run } = await load(scene(nodes, { physics: { physicsJoints: [{ limits: RAIL }] } }));
    run(2);
    expectNear(body(2).position().y, height, 0.02);
  });

  test('a joint within one body is left out with a warning', async () => {
    const nodes = [khr({ motion: {}, joint: { connectedNode: 1, joint: 0 } }, { children: [1] }), {}];
    const { added } = await load(scene(nodes, { physics: { physicsJoints: [{}] } }));
    expect(added.joints.size).toBe(0);
    expect(added.warnings).toEqual([expect.stringMatching(/both its ends/)]);
  });
});

describe('OMI physics', () => {
  const dynamic = (motion, node = {}) => omi({ motion: { type: 'dynamic', ...motion }, collider: { shape: 0 } }, node);

  test('a motion may be static, and a collider with no shape only groups', async () => {
    const nodes = [
      omi({ motion: { type: 'static' }, collider: {} }, { children: [1, 2] }),
      omi({ collider: { shape: 0 } }),
      omi({ collider: { shape: 1 } }),
    ];
    const { world, body } = await load(omiScene(nodes));
    expect([world.bodies().length, body(0).type(), body(0).colliders().length]).toEqual([1, 'static', 2]);
  });

  test('mass is 1 and its centre the origin, unless given', async () => {
    const nodes = [
      omi({ motion: { type: 'dynamic' } }, { children: [1] }),
      omi({ collider: { shape: 0 } }, { translation: [3, 0, 0], scale: [2, 2, 2] }),
    ];
    const { body } = await load(omiScene(nodes));
    expectNear(body(0).mass(), 1);
    expectNear(body(0).centerOfMass(), [0, 0, 0]);
  });

  test.each([
    [
      [0, 0, 0],
      [1, 1, 1],
    ],
    [
      [0, 4, 0],
      [1, 0.25, 1],
    ],
  ])('a zero in the inertia %j is computed', async (inertiaDiagonal, spin) => {
    const body = (await load(omiScene([dynamic({ mass: 6, inertiaDiagonal })]))).body(0);
    body.applyAngularImpulse([1, 1, 1]);
    expectNear(body.angularVelocity(), spin);
  });

  test.each([
    [{ type: 'capsule' }, [0.5, 1, 0.5]],
    [{ type: 'cylinder' }, [0.5, 1, 0.5]],
    [{ type: 'capsule', capsule: { height: 1, radiusTop: 0.1, radiusBottom: 0.1 } }, [0.1, 0.6, 0.1]],
    [{ type: 'capsule', capsule: { height: 1, radius: 0.1 } }, [0.1, 0.5, 0.1]],
    [{ type: 'cylinder', cylinder: { height: 1, radius: 0.1 } }, [0.1, 0.5, 0.1]],
  ])('%j', async (definition, half) => {
    const { collider } = await load(omiScene([dynamic({})], { shapes: [definition] }));
    expectBounds(
      collider(0),
      half.map((size) => -size),
      half,
    );
  });

  test.each([
    ['convex', 'convexHull'],
    ['trimesh', 'triMesh'],
  ])('%s', async (type, kind) => {
    const { collider } = await load(
      omiScene([dynamic({})], { shapes: [{ type, [type]: { mesh: 0 } }], ...tetrahedron() }),
    );
    expect(collider(0).shape().kind).toBe(kind);
  });

  test('a trigger with no shape groups those below it; one with a list only its members', async () => {
    const volume = omi({ trigger: { shape: 0 } });
    const nodes = [
      omi({ trigger: {} }, { children: [1, 2] }),
      volume,
      { children: [3] },
      volume,
      omi({ trigger: { nodes: [5] } }, { children: [5, 6] }),
      volume,
      volume,
    ];
    const { added, collider } = await load(omiScene(nodes));
    expect([...added.colliders.keys()]).toEqual([0, 4, 6]);
    expect(collider(0).shape().parts).toHaveLength(2);
  });

  test.each([
    ['Godot Engine v4.4', 0.3, 0],
    ['Godot Engine v4.4', 50, -0.1962],
    ['Another tool', 1, -9.81],
  ])('a weld from %s with stiffness %d', async (generator, stiffness, sag) => {
    const joints = [
      {
        limits: [
          {
            linearAxes: [0, 1, 2],
            angularAxes: [0, 1, 2],
            min: 0,
            max: 0,
            stiffness,
            damping: 2 * Math.sqrt(stiffness),
          },
        ],
      },
    ];
    const nodes = [{ extensions: { OMI_physics_joint: { connectedNode: 1, joint: 0 } } }, dynamic({})];
    const { world, body, run } = await load(omiScene(nodes, { joints, asset: { version: '2.0', generator } }));
    world.setSleep(false);
    run(10);
    expectNear(body(1).position(), [0, sag, 0], 0.03);
  });
});
