import { describe, expect, test } from 'vitest';
import {
  accessorsOf,
  BOX,
  CORNERS,
  expectBounds,
  expectNear,
  FACES,
  khr,
  load,
  SPHERE,
  scene,
  shape,
  tetrahedron,
  turn,
} from './scenes.js';

async function implicit(definition, node = {}) {
  return (await load(scene([khr({ collider: shape(0) }, node)], { shapes: [definition] }))).collider(0);
}
const round = (type, height, radiusTop, radiusBottom) => ({ type, [type]: { height, radiusTop, radiusBottom } });
const volume = (collider) => collider.shape().massProperties(1).mass;

describe('implicit shapes', () => {
  test.each([
    [{ type: 'sphere' }, 'ball', [0.5, 0.5, 0.5]],
    [BOX, 'cuboid', [0.5, 0.5, 0.5]],
    [{ type: 'capsule' }, 'capsule', [0.25, 0.5, 0.25]],
    [{ type: 'cylinder' }, 'cylinder', [0.25, 0.25, 0.25]],
    [{ type: 'box', box: { size: [2, 4, 6] } }, 'cuboid', [1, 2, 3]],
    [round('cylinder', 2, 0, 3), 'cone', [3, 1, 3]],
    [{ type: 'plane', plane: { sizeX: 4, sizeZ: 2 } }, 'triMesh', [2, 0, 1]],
  ])('%j', async (definition, kind, half) => {
    const collider = await implicit(definition);
    expect(collider.shape().kind).toBe(kind);
    expectBounds(
      collider,
      half.map((size) => -size),
      half,
    );
  });

  test('a tapered cylinder is a frustum with its wide end where the file says', async () => {
    const { mass, centerOfMass } = (await implicit(round('cylinder', 3, 2, 1))).shape().massProperties(1);
    expectNear(mass, 7 * Math.PI, 0.2);
    expectNear(centerOfMass, [0, (3 * 17) / 28 - 1.5, 0]);
  });

  test('a cone may stand on its tip', async () => {
    expectNear((await implicit(round('cylinder', 4, 1, 0))).shape().massProperties(1).centerOfMass, [0, 1, 0]);
  });

  test('a tapered capsule is the hull of two spheres', async () => {
    const collider = await implicit(round('capsule', 2, 0.25, 0.5));
    expectBounds(collider, [-0.5, -1.5, -0.5], [0.5, 1.25, 0.5]);
    // At mid height the common tangent is 0.375 / cos(slope) from the axis, where sin(slope) = 0.25 / 2.
    expectNear(collider.shape().castRay({}, [5, 0, 0], [-1, 0, 0]).distance, 5 - 0.375 / Math.sqrt(63 / 64), 0.005);
  });

  test.each([[{}], [{ doubleSided: true }], [{ sizeX: 4 }]])('the plane %j holds a ball far out', async (plane) => {
    const nodes = [khr({ collider: shape(0) }), khr({ motion: {}, collider: shape(1) }, { translation: [0, 1, 300] })];
    const { body, run } = await load(scene(nodes, { shapes: [{ type: 'plane', plane }, SPHERE] }));
    run(1);
    expectNear(body(1).position(), [0, 0.5, 300], 0.01);
  });

  test('a box with no height is a floor', async () => {
    const nodes = [khr({ collider: shape(0) }), khr({ motion: {}, collider: shape(1) }, { translation: [0, 1, 0] })];
    const { body, run } = await load(scene(nodes, { shapes: [{ type: 'box', box: { size: [4, 0, 4] } }, BOX] }));
    run(1);
    expectNear(body(1).position(), [0, 0.5, 0], 0.01);
  });

  test('shapes may be at the root, as in glTF 2.1', async () => {
    const json = {
      ...scene([khr({ collider: shape(0) })]),
      asset: { version: '2.1' },
      extensions: {},
      shapes: [SPHERE],
    };
    expect((await load(json)).collider(0).shape().kind).toBe('ball');
  });
});

describe('scale', () => {
  test('an even scale keeps a ball round, and its sign does not count', async () => {
    expect((await implicit(SPHERE, { scale: [-3, 3, 3] })).shape()).toMatchObject({ kind: 'ball', radius: 1.5 });
    expectBounds(
      await implicit(round('capsule', 2, 0.25, 0.5), { scale: [1, -1, 1] }),
      [-0.5, -1.5, -0.5],
      [0.5, 1.25, 0.5],
    );
  });

  test("an exporter's rounding does not make a round shape a hull", async () => {
    expect((await implicit(SPHERE, { scale: [1.00001, 1, 0.99999] })).shape().kind).toBe('ball');
    expect((await implicit(round('cylinder', 1, 0.25, 0.24999999))).shape().kind).toBe('cylinder');
  });

  test('an uneven scale makes an ellipsoid', async () => {
    const collider = await implicit(SPHERE, { scale: [2, 4, 6] });
    expectBounds(collider, [-1, -2, -3], [1, 2, 3]);
    expectNear(volume(collider) / (8 * Math.PI), 1, 0.03);
  });

  test('a turned child of an unevenly scaled parent is sheared', async () => {
    const nodes = [{ scale: [3, 1, 1], children: [1] }, khr({ collider: shape(0) }, { rotation: turn(2, 45) })];
    const { world, collider } = await load(scene(nodes));
    expectNear(volume(collider(1)), 3);
    expectNear(world.castRay([10, 0.001, 0], [-1, 0, 0]).point.x, 3 * (Math.SQRT1_2 - 0.001), 1e-3);
    expectNear(world.castRay([0.003, 10, 0], [0, -1, 0]).point.y, Math.SQRT1_2 - 0.001, 1e-3);
  });

  test('a quarter turn under an uneven scale is still a box', async () => {
    const nodes = [
      { scale: [3, 1, 1], children: [1] },
      khr({ collider: shape(0) }, { rotation: turn(2, 90).map(Math.fround) }),
    ];
    const collider = (await load(scene(nodes))).collider(1);
    expect(collider.shape().kind).toBe('cuboid');
    expectBounds(collider, [-0.5, -1.5, -0.5], [0.5, 1.5, 0.5]);
  });

  test('a scale of zero switches a shape off', async () => {
    const { added } = await load(scene([khr({ motion: {}, collider: shape(0) }, { scale: [0, 0, 0] })]));
    expect([added.bodies.size, added.colliders.size]).toEqual([1, 0]);
  });

  test('nodes at one scale share a shape', async () => {
    const { collider } = await load(scene([1, 1, 2].map((x) => khr({ collider: shape(0) }, { scale: [x, 1, 1] }))));
    expect(collider(0).shape()).toBe(collider(1).shape());
    expect(collider(0).shape()).not.toBe(collider(2).shape());
  });
});

describe('meshes', () => {
  const fromMesh = async (data, geometry = {}, node = {}) =>
    (await load(scene([khr({ collider: { geometry: { mesh: 0, ...geometry } } }, node)], data))).collider(0);
  const primitive = (more) => ({ meshes: [{ primitives: [{ attributes: { POSITION: 0 }, ...more }] }] });

  test.each([
    [false, 'triMesh'],
    [true, 'convexHull'],
  ])('convexHull: %s, mirrored and scaled', async (convexHull, kind) => {
    const collider = await fromMesh(tetrahedron(), { convexHull }, { scale: [-1, 2, 3] });
    expect(collider.shape().kind).toBe(kind);
    expectBounds(collider, [-1, 0, 0], [0, 2, 3]);
    expectNear(volume(collider), 1);
  });

  test.each([
    [5, [0, 1, 2, 1, 3, 2]],
    [6, [0, 1, 2, 0, 2, 3]],
    [4, [0, 1, 2]],
  ])('mode %i', async (mode, indices) => {
    const collider = await fromMesh({ ...accessorsOf(['VEC3', CORNERS]), ...primitive({ mode }) });
    expect([...collider.shape().indices]).toEqual(indices);
  });

  test('points count for a hull, but make no surface', async () => {
    const data = { ...accessorsOf(['VEC3', CORNERS]), ...primitive({ mode: 0 }) };
    expectNear(volume(await fromMesh(data, { convexHull: true })), 1 / 6);
    const { added } = await load(scene([khr({ collider: { geometry: { mesh: 0 } } }, { name: 'Dust' })], data));
    expect(added.colliders.size).toBe(0);
    expect(added.warnings).toEqual([expect.stringMatching(/Dust.*no triangles/)]);
  });

  test('default morph weights apply', async () => {
    const data = accessorsOf(['VEC3', CORNERS], ['VEC3', CORNERS]);
    const meshes = [{ weights: [0.5], primitives: [{ attributes: { POSITION: 0 }, targets: [{ POSITION: 1 }] }] }];
    expectBounds(await fromMesh({ ...data, meshes }, { convexHull: true }), [0, 0, 0], [1.5, 1.5, 1.5]);
  });

  test('quantised, strided and sparse positions', async () => {
    const padded = Int16Array.of(0, 0, 0, 9, 32767, 0, 0, 9, 0, -32768, 0, 9, 0, 0, 0, 9);
    const data = accessorsOf(
      ['VEC3', padded, { count: 4, normalized: true }],
      ['SCALAR', Uint8Array.of(3)],
      ['VEC3', Int16Array.of(0, 0, 16384)],
    );
    data.bufferViews[0].byteStride = 8;
    data.accessors[0].sparse = { count: 1, indices: { bufferView: 1, componentType: 5121 }, values: { bufferView: 2 } };
    expectBounds(await fromMesh({ ...data, ...primitive({}) }, { convexHull: true }), [0, -1, 0], [1, 0, 0.5], 1e-4);
  });

  describe('named by a node', () => {
    const user = (more) =>
      khr({ collider: { geometry: { node: 1, convexHull: true } } }, { translation: [9, 9, 9], ...more });

    test('a node in no scene brings its transform and its children', async () => {
      const nodes = [user(), { mesh: 0, scale: [2, 2, 2], children: [2] }, { mesh: 0, translation: [1, 0, 0] }];
      const { collider } = await load(scene(nodes, { ...tetrahedron(), scenes: [{ nodes: [0] }] }));
      expectBounds(collider(0), [0, 0, 0], [4, 2, 2]);
    });

    test('a node below the collider is taken where it is drawn', async () => {
      const { collider } = await load(
        scene([user({ children: [1] }), { mesh: 0, translation: [0, 5, 0] }], tetrahedron()),
      );
      expectBounds(collider(0), [0, 5, 0], [1, 6, 1]);
    });

    test('a node elsewhere in the scene lends only its mesh', async () => {
      const { collider } = await load(scene([user(), { mesh: 0, translation: [0, 5, 0] }], tetrahedron()));
      expectBounds(collider(0), [0, 0, 0], [1, 1, 1]);
    });

    test('its skin is posed', async () => {
      const lowered = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1];
      const data = accessorsOf(
        ['VEC3', CORNERS],
        ['VEC4', Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0)],
        ['VEC4', Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0)],
        ['MAT4', Float32Array.of(...lowered(0), ...lowered(1))],
      );
      const meshes = [{ primitives: [{ attributes: { POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2 } }] }];
      const nodes = [user(), { mesh: 0, skin: 0 }, {}, { translation: [0, 5, 0] }];
      const { collider } = await load(
        scene(nodes, { ...data, meshes, skins: [{ joints: [2, 3], inverseBindMatrices: 3 }] }),
      );
      expectBounds(collider(0), [0, 0, 0], [1, 3, 1]);
    });
  });

  describe('with no physics', () => {
    const nodes = [
      { mesh: 0, translation: [0, 0, 5] },
      khr({ motion: {}, collider: shape(0) }, { mesh: 0, children: [2] }),
      { mesh: 0 },
      khr({ collider: { geometry: { node: 4 } } }),
      { mesh: 0 },
    ];

    test('never collide by default', async () => {
      expect([...(await load(scene(nodes, tetrahedron()))).added.colliders.keys()]).toEqual([1, 3]);
    });

    test('become static colliders on request, unless they are the look of something else', async () => {
      const { added, body, world } = await load(scene(nodes, tetrahedron()), { staticMeshes: true });
      expect([...added.colliders.keys()]).toEqual([0, 1, 3]);
      expect(body(0).type()).toBe('static');
      expectNear(world.castRay([0.25, 9, 5.25], [0, -1, 0]).point, [0.25, 0.5, 5.25]);
    });

    test('bring all their instances', async () => {
      const data = {
        ...tetrahedron(),
        ...accessorsOf(['VEC3', CORNERS], ['SCALAR', FACES], ['VEC3', Float32Array.of(-4, 0, 0, 6, 0, 0)]),
      };
      const node = { mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 2 } } } };
      expectBounds((await load(scene([node], data), { staticMeshes: true })).collider(0), [-4, 0, 0], [7, 1, 1]);
    });
  });
});
