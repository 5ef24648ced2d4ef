// The common operations of a frame against gl-matrix and three.js, each in its own allocation-free form.
import { Mat4, Quat, Vec3 } from 'dunlin/math';
import { mat4, quat, vec3 } from 'gl-matrix';
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Context, Table } from '../harness/table.js';
import { compare, type Race } from '../harness/timing.js';

const COUNT: number = 256;

/** `COUNT + 1` values, so that each operation can take one and the next. */
function series<T>(make: (index: number) => T): T[] {
  return Array.from({ length: COUNT + 1 }, (_, index) => make(index));
}

const points: Vec3[] = series((i) => new Vec3(Math.sin(i), Math.cos(3 * i), 0.5 + i / COUNT));
const turns: Quat[] = series((i) => Quat.fromEuler('XYZ', i, 2.3 * i, 0.7 * i));
const matrices: Mat4[] = series((i) => Mat4.fromScaleRotationTranslation(new Vec3(1.5, 2, 0.7), turns[i], points[i]));

const glPoints: vec3[] = series((i) => vec3.clone(points[i].toArray()));
const glTurns: quat[] = series((i) => quat.clone(turns[i].toArray()));
const glMatrices: mat4[] = series((i) => mat4.clone(matrices[i].toArray()));

const threePoints: Vector3[] = series((i) => new Vector3().copy(points[i]));
const threeTurns: Quaternion[] = series((i) => new Quaternion().fromArray(turns[i].toArray()));
const threeMatrices: Matrix4[] = series((i) => new Matrix4().fromArray(matrices[i].toArray()));

// Every result has its own slot, so no store can be optimised away. Every loop is written out, because a shared one
// would see all the libraries' types and time that instead.
const out = { points: series(() => new Vec3()), turns: series(() => new Quat()), matrices: series(() => new Mat4()) };
const glOut = { points: series(vec3.create), turns: series(quat.create), matrices: series(mat4.create) };
const threeOut = {
  points: series(() => new Vector3()),
  turns: series(() => new Quaternion()),
  matrices: series(() => new Matrix4()),
};

/** A race, and where its entrants leave their results. */
type Operation = Race & { results: keyof typeof out };

const operations: Operation[] = [
  {
    name: 'matrix product',
    results: 'matrices',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) matrices[i].mul(matrices[i + 1], out.matrices[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) mat4.multiply(glOut.matrices[i], glMatrices[i], glMatrices[i + 1]);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.matrices[i].multiplyMatrices(threeMatrices[i], threeMatrices[i + 1]);
      },
    },
  },
  {
    name: 'matrix inverse',
    results: 'matrices',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) matrices[i].inverse(out.matrices[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) mat4.invert(glOut.matrices[i], glMatrices[i]);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.matrices[i].copy(threeMatrices[i]).invert();
      },
    },
  },
  {
    name: 'quaternion product',
    results: 'turns',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) turns[i].mul(turns[i + 1], out.turns[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) quat.multiply(glOut.turns[i], glTurns[i], glTurns[i + 1]);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.turns[i].multiplyQuaternions(threeTurns[i], threeTurns[i + 1]);
      },
    },
  },
  {
    name: 'slerp',
    results: 'turns',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) turns[i].slerp(turns[i + 1], i / COUNT, out.turns[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) quat.slerp(glOut.turns[i], glTurns[i], glTurns[i + 1], i / COUNT);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.turns[i].slerpQuaternions(threeTurns[i], threeTurns[i + 1], i / COUNT);
      },
    },
  },
  {
    name: 'point by affine matrix',
    results: 'points',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) matrices[i].transformPoint3(points[i], out.points[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) vec3.transformMat4(glOut.points[i], glPoints[i], glMatrices[i]);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.points[i].copy(threePoints[i]).applyMatrix4(threeMatrices[i]);
      },
    },
  },
  {
    name: 'point by any matrix',
    results: 'points',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) matrices[i].projectPoint3(points[i], out.points[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) vec3.transformMat4(glOut.points[i], glPoints[i], glMatrices[i]);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.points[i].copy(threePoints[i]).applyMatrix4(threeMatrices[i]);
      },
    },
  },
  {
    name: 'point by quaternion',
    results: 'points',
    entrants: {
      dunlin: () => {
        for (let i = 0; i < COUNT; i++) turns[i].mulVec3(points[i], out.points[i]);
      },
      'gl-matrix': () => {
        for (let i = 0; i < COUNT; i++) vec3.transformQuat(glOut.points[i], glPoints[i], glTurns[i]);
      },
      'three.js': () => {
        for (let i = 0; i < COUNT; i++) threeOut.points[i].copy(threePoints[i]).applyQuaternion(threeTurns[i]);
      },
    },
  },
];

/** The largest difference between our results and each peer's, which shows that all did the same work. */
function differences({ name, results, entrants }: Operation): [string, string, string] {
  for (const work of Object.values(entrants)) work();
  const ours = out[results].slice(0, COUNT).flatMap((value) => value.toArray());
  const from = (theirs: number[]): string =>
    Math.max(...ours.map((value, index) => Math.abs(value - theirs[index]))).toExponential(0);
  return [
    name,
    from(glOut[results].flatMap((value) => [...value])),
    from(threeOut[results].flatMap((value: { toArray(): number[] }) => value.toArray())),
  ];
}

export function measure(context: Context): Table[] {
  const races = operations.map((operation) => ({ ...operation, operations: COUNT }));
  return [
    {
      ...compare('Maths', 'ns', races, context),
      note: 'The peers have one point transform, which always divides by w; Dunlin has one with and one without.',
    },
    {
      title: 'Maths: largest difference from our results',
      columns: ['', 'gl-matrix', 'three.js'],
      rows: operations.map(differences),
      note: 'gl-matrix stores f32, its default. Dunlin and three.js store f64.',
    },
  ];
}
