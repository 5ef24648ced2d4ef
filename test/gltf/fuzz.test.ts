// Each damaged file must load, step and bake, or be refused with a DunlinError and leave the world empty.
// For a longer run: FUZZ_RUNS=100000 FUZZ_SEED=7 npx vitest run test/gltf/fuzz.test.ts
import { World } from 'dunlin/3d';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Baking } from '../../src/gltf/bake/bake.js';
import { Recording } from '../../src/gltf/bake/recording.js';
import { openModel } from '../../src/gltf/model.js';
import {
  accessorsOf,
  BOX,
  bytesOf,
  CORNERS,
  FACES,
  glbOf,
  khr,
  omi,
  omiScene,
  SPHERE,
  scene,
  shape,
  turn,
} from './scenes.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 400);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const data = accessorsOf(
  ['VEC3', CORNERS],
  ['SCALAR', FACES],
  ['VEC3', CORNERS],
  ['VEC4', new Uint8Array(16)],
  ['VEC4', new Float32Array(16).fill(0.25)],
  ['MAT4', Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)],
);
data.accessors[2].sparse = { count: 2, indices: { bufferView: 1, componentType: 5123 }, values: { bufferView: 0 } };
const drawn = {
  ...data,
  meshes: [
    {
      weights: [0.5],
      primitives: [
        { mode: 4, attributes: { POSITION: 0, JOINTS_0: 3, WEIGHTS_0: 4 }, indices: 1, targets: [{ POSITION: 2 }] },
      ],
    },
  ],
  skins: [{ joints: [0], inverseBindMatrices: 5 }],
  images: [{ uri: 'absent.png' }],
  textures: [{ source: 0, extensions: { EXT_texture_webp: { source: 0 } } }],
  materials: [{ normalTexture: { index: 0 } }],
  animations: [{ channels: [{ target: { node: 0, path: 'scale' } }] }],
  extensionsRequired: ['EXT_texture_webp'],
};
const motion = {
  mass: 2,
  centerOfMass: [0, 0.1, 0],
  inertiaDiagonal: [1, 0, 2],
  inertiaOrientation: turn(0, 20),
  linearVelocity: [1, 0, 0],
  angularVelocity: [0, 1, 0],
  gravityFactor: 1,
};
const joints = [
  {
    limits: [
      { linearAxes: [0, 1], min: 0, max: 1, stiffness: 50, damping: 1 },
      { angularAxes: [2], min: -1, max: 1 },
    ],
    drives: [
      {
        type: 'angular',
        mode: 'force',
        axis: 2,
        positionTarget: 1,
        velocityTarget: 1,
        stiffness: 1,
        damping: 1,
        maxForce: 9,
      },
    ],
  },
];
const physics = {
  physicsMaterials: [{ dynamicFriction: 0.5, restitution: 0.5, frictionCombine: 'minimum' }],
  collisionFilters: [
    { collisionSystems: ['a'], collideWithSystems: ['a'] },
    { collisionSystems: ['b'], notCollideWithSystems: ['a'] },
  ],
  physicsJoints: joints,
};
const sizes = { height: 1, radiusTop: 0.2, radiusBottom: 0.2 };
const SEEDS = [
  scene(
    [
      khr({
        collider: shape(4, { physicsMaterial: 0, collisionFilter: 0 }),
        joint: { connectedNode: 2, joint: 0, enableCollision: true },
      }),
      khr(
        { motion, collider: shape(0) },
        { name: 'Body', translation: [0, 0.4, 0], rotation: turn(1, 30), scale: [1, 1, 1], children: [2, 3] },
      ),
      khr({ collider: { geometry: { mesh: 0, convexHull: true }, collisionFilter: 1 } }),
      khr({ trigger: { nodes: [4] } }, { children: [4] }),
      khr({ trigger: shape(1) }),
      khr(
        { motion: { isKinematic: false }, collider: { geometry: { node: 6 } } },
        { matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1] },
      ),
      { mesh: 0, skin: 0, weights: [1] },
      khr({ motion: {}, collider: shape(2) }, { translation: [2, 1, 0] }),
      khr({ motion: {}, collider: shape(3) }, { translation: [2, 1, 0.3] }),
      { mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } } },
    ],
    {
      shapes: [
        { type: 'box', box: { size: [1, 1, 1] } },
        { type: 'sphere', sphere: { radius: 1 } },
        { type: 'capsule', capsule: sizes },
        { type: 'cylinder', cylinder: sizes },
        { type: 'plane', plane: { sizeX: 9 } },
      ],
      physics,
      ...drawn,
    },
  ),
  omiScene(
    [
      omi({ motion: { type: 'static' }, collider: { shape: 3 } }, { children: [1] }),
      { extensions: { OMI_physics_joint: { connectedNode: 2, joint: 0 } } },
      omi(
        { motion: { type: 'dynamic', ...motion }, collider: { shape: 2, physicsMaterial: 0 } },
        { translation: [0, 1, 0], children: [3] },
      ),
      omi({ trigger: {} }, { children: [4] }),
      omi({ trigger: { shape: 1, collisionFilter: 0 } }, { scale: [1, 1, 1] }),
    ],
    {
      shapes: [
        BOX,
        SPHERE,
        { type: 'capsule', capsule: { radius: 0.2, height: 1 } },
        { type: 'trimesh', trimesh: { mesh: 0 } },
      ],
      joints,
      physics,
      ...drawn,
    },
  ),
];

const NUMBERS = [0, 1, 2, 3, 5, -1, 0.5, 1e-9, 1e-40, 1e-300, 1e4, 1e9, 1e20, -1e20, 3e38, 1e300, 2 ** 32, 5121, 5125];
const OTHERS = [
  undefined,
  null,
  true,
  '',
  'constructor',
  'box',
  'data:,',
  '%',
  [],
  {},
  [null],
  [[]],
  [0, 0, 0],
  [0, 0, 0, 0],
  [0, 0, 1],
];
const edit = fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.constantFrom(...NUMBERS), fc.constantFrom(...OTHERS)));

function places(owner) {
  return Object.entries(owner).flatMap(([key, value]) => [
    [owner, key],
    ...(value && typeof value === 'object' ? places(value) : []),
  ]);
}

function damagedJson([json, edits]) {
  const copy = JSON.parse(JSON.stringify(json));
  const all = places(copy);
  for (const [at, value] of edits) {
    const [owner, key] = all[at % all.length];
    owner[key] = structuredClone(value);
  }
  return bytesOf(copy);
}

/** Half of the changes fall on the last bytes, which are mesh data, or on the first, which are the header. */
function damagedGlb([json, edits]) {
  const bytes = glbOf(json);
  for (const [at, value] of edits)
    bytes[at % 2 ? at % bytes.length : (bytes.length - 280 + (at % 300)) % bytes.length] = value;
  return bytes;
}

async function attemptIn(world, bytes) {
  let [opened, added] = [];
  try {
    opened = await openModel(bytes, { staticMeshes: true });
    added = opened.model.addTo(world);
  } catch (error) {
    if (error.name !== 'DunlinError') throw error;
    expect(error.code).not.toBe('INVALID_ARGUMENT');
    expect(world.bodies()).toHaveLength(0);
    return 'refused';
  }
  const recording = new Recording(opened.hierarchy, added.bodies, 2);
  for (const time of [0, 1]) {
    world.step();
    recording.capture(time);
  }
  for (const body of world.bodies()) expect(body.pose().isFinite()).toBe(true);
  added.remove();
  try {
    (await Baking.prepare(opened.file, () => {})).finish(recording.tracks, 'glb');
  } catch (error) {
    if (error.name !== 'DunlinError') throw error;
  }
  return 'loaded';
}

function attempt(bytes) {
  const world = new World();
  // A mass of 1e20 on a joint may overflow. Halting that body and saying so is a right answer.
  world.on('bodyFault', () => {});
  return attemptIn(world, bytes).finally(() => world.dispose());
}

const seeds = fc.constantFrom(...SEEDS);
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });

test.each([
  ['JSON', fc.tuple(seeds, some(edit)), damagedJson],
  ['GLB', fc.tuple(seeds, some(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)))), damagedGlb],
])(
  'damaged %s loads or is refused',
  async (_, cases, damage) => {
    for (const json of SEEDS) expect(await attempt(bytesOf(json))).toBe('loaded');
    const outcomes = { loaded: 0, refused: 0 };
    const property = fc.asyncProperty(cases, async (input) => {
      outcomes[await attempt(damage(input))]++;
    });
    await fc.assert(property, { seed, numRuns });
    expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(numRuns / 20);
  },
  60_000 + 100 * numRuns,
);
