// Collision shapes from what three.js draws.
import {
  Box3,
  type BufferGeometry,
  type InstancedMesh,
  Matrix4,
  type Mesh,
  type Object3D,
  Quaternion,
  Vector3,
} from 'three';
import { DunlinError, describe, invalid } from '../errors/index.js';
import { Ball, Compound, type CompoundPart, ConvexHull, Cuboid, type Shape, TriMesh } from '../geometry/3d/index.js';
import { checkBoolean, checkChoice, checkFunction, checkOptions } from '../input/checks.js';
import { checkObject, poseFromObject } from './placement.js';
import { primitiveOf } from './primitives.js';
import { joined, type Surface, surfaceOf, transformed } from './surface.js';

/** `'auto'` gives a primitive for three.js's box, sphere, capsule, cylinder and cone, and a `TriMesh` for all else. */
export type ShapeFit = 'auto' | 'triMesh' | 'convexHull' | 'cuboid' | 'ball';

/** The options of {@link shapeFromGeometry}. */
export interface ShapeOptions {
  /** The kind of shape. `'auto'` by default. */
  readonly fit?: ShapeFit;
}

/** The options of {@link shapeFromObject}. */
export interface ObjectShapeOptions extends ShapeOptions {
  /** Fits one shape to all the meshes together, in place of one to each. Off by default. */
  readonly merge?: boolean;
  /** Which meshes count. All do by default, hidden ones too. */
  readonly filter?: (mesh: Mesh) => boolean;
}

const FITS: readonly ShapeFit[] = ['auto', 'triMesh', 'convexHull', 'cuboid', 'ball'];
/** Entries of a matrix that differ by less than this part of its scale are the same but for f32 rounding. */
const ROUNDING = 1e-6;
const ONE = new Vector3(1, 1, 1);

/** A mesh, with a matrix for each time that it is drawn. */
interface Drawn {
  readonly mesh: Mesh;
  readonly surface: Surface;
  readonly primitive: Shape | null;
  readonly matrices: readonly Matrix4[];
}

function movedTo(shape: Shape, position: Vector3): Shape {
  return position.lengthSq() === 0 ? shape : new Compound([{ shape, position }]);
}

function fitted({ vertices, indices }: Surface, fit: ShapeFit): Shape {
  if (fit === 'auto' || fit === 'triMesh') return new TriMesh(vertices, indices);
  if (fit === 'convexHull') return new ConvexHull(vertices);
  const bounds = new Box3().setFromArray(vertices);
  const center = bounds.getCenter(new Vector3());
  if (fit === 'cuboid') return movedTo(new Cuboid(bounds.max.sub(center)), center);
  const point = new Vector3();
  let radius = 0;
  for (let offset = 0; offset < vertices.length; offset += 3) {
    radius = Math.max(radius, point.fromArray(vertices, offset).distanceTo(center));
  }
  return movedTo(new Ball(radius), center);
}

/** A 3D shape in the geometry's own space. */
export function shapeFromGeometry(geometry: BufferGeometry, options: ShapeOptions = {}): Shape {
  if (geometry?.isBufferGeometry !== true) throw invalid('geometry', 'a three.js BufferGeometry', geometry);
  const { fit = 'auto' } = checkOptions(options, 'options', ['fit']);
  checkChoice(fit, 'fit', FITS);
  const surface = surfaceOf(geometry);
  if (surface.indices.length === 0) throw new DunlinError('INVALID_ARGUMENT', 'the geometry has no triangles');
  return (fit === 'auto' && primitiveOf(geometry, surface)) || fitted(surface, fit);
}

function matricesOf(mesh: Mesh, toBody: Matrix4): Matrix4[] {
  const matrix = new Matrix4().multiplyMatrices(toBody, mesh.matrixWorld);
  const { isInstancedMesh, count, instanceMatrix } = mesh as InstancedMesh;
  if (!isInstancedMesh) return [matrix];
  return Array.from({ length: count }, (_, index) =>
    new Matrix4().fromArray(instanceMatrix.array, 16 * index).premultiply(matrix),
  );
}

function drawnIn(object: Object3D, fit: ShapeFit, filter: (mesh: Mesh) => boolean): Drawn[] {
  const { position, rotation } = poseFromObject(object);
  const turn = new Quaternion().fromArray(rotation.toArray());
  const toBody = new Matrix4().compose(new Vector3().copy(position), turn, ONE).invert();
  // Unlike `updateWorldMatrix`, this also refreshes what a skinned mesh needs.
  object.updateMatrixWorld(true);
  const drawn: Drawn[] = [];
  object.traverse((child: Object3D): void => {
    const mesh = child as Mesh;
    // A wide line is a mesh whose one quad a shader moves about.
    if (!mesh.isMesh || 'isLineSegments2' in mesh || !filter(mesh)) return;
    if ('isBatchedMesh' in mesh) {
      const remedy = 'leave it out with filter, and give its geometries to shapeFromGeometry';
      throw new DunlinError('UNSUPPORTED', `the BatchedMesh ${describe(mesh.name)} cannot be read; ${remedy}`);
    }
    const surface = surfaceOf(mesh);
    // A scale of 0 is the usual way to hide an instance.
    const matrices = matricesOf(mesh, toBody).filter((matrix) => matrix.getMaxScaleOnAxis() !== 0);
    if (surface.indices.length === 0 || matrices.length === 0) return;
    drawn.push({ mesh, surface, matrices, primitive: fit === 'auto' ? primitiveOf(mesh.geometry, surface) : null });
  });
  return drawn;
}

function isNear(a: Matrix4, b: Matrix4): boolean {
  const tolerance = ROUNDING * a.getMaxScaleOnAxis();
  return a.elements.every((entry, index) => Math.abs(entry - b.elements[index]) <= tolerance);
}

/** The shape of a mesh after a matrix that scales, mirrors or shears it, but does not move or turn it. */
function stretched({ primitive, surface }: Drawn, stretch: Matrix4, fit: ShapeFit): Shape {
  const [x, y, z] = [0, 5, 10].map((index) => stretch.elements[index]);
  const isPlainScale = x * y * z !== 0 && isNear(stretch, new Matrix4().makeScale(x, y, z));
  return primitive && isPlainScale ? primitive.scaled([x, y, z]) : fitted(transformed(surface, stretch), fit);
}

/** A run of instances of one size shares a shape. */
function partsOf(drawn: Drawn, fit: ShapeFit): CompoundPart[] {
  let last: { stretch: Matrix4; shape: Shape } | undefined;
  return drawn.matrices.map((matrix: Matrix4): CompoundPart => {
    const [position, rotation] = [new Vector3().setFromMatrixPosition(matrix), new Quaternion()];
    if (matrix.determinant() !== 0) matrix.decompose(position, rotation, new Vector3());
    const stretch = new Matrix4().compose(position, rotation.normalize(), ONE).invert().multiply(matrix);
    if (!last || !isNear(stretch, last.stretch)) last = { stretch, shape: stretched(drawn, stretch, fit) };
    return { shape: last.shape, position, rotation };
  });
}

/** A 3D shape for the meshes in and below `object`, at their size in the world, for a body at `poseFromObject(object)`. */
export function shapeFromObject(object: Object3D, options: ObjectShapeOptions = {}): Shape {
  checkObject(object, 'object');
  const { fit = 'auto', merge = false, filter } = checkOptions(options, 'options', ['fit', 'merge', 'filter']);
  checkChoice(fit, 'fit', FITS);
  checkBoolean(merge, 'merge');
  const drawn = drawnIn(object, fit, filter === undefined ? (): boolean => true : checkFunction(filter, 'filter'));
  if (drawn.length === 0) {
    throw new DunlinError('INVALID_ARGUMENT', `the object ${describe(object.name)} has no meshes with triangles`);
  }
  if (merge) {
    const surfaces = drawn.flatMap(({ surface, matrices }) => matrices.map((matrix) => transformed(surface, matrix)));
    return fitted(joined(surfaces), fit);
  }
  const isOneMesh = drawn.length === 1 && drawn[0].mesh === object && !('isInstancedMesh' in object);
  if (isOneMesh) return stretched(drawn[0], drawn[0].matrices[0], fit);
  return new Compound(drawn.flatMap((each) => partsOf(each, fit)));
}
