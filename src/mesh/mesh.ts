import { invalid } from '../errors/index.js';
import { checkFunction, checkInteger } from '../input/checks.js';
import { readVec3, type Vec3Like } from '../input/vectors.js';
import { Vec3 } from '../math/vec3.js';
import { Adjacency } from './adjacency.js';
import type { Skeleton } from './base-shape.js';
import { allLines, baseLines } from './lines.js';
import { vertexNormals } from './normals.js';
import { faceAlong } from './picking.js';
import { readPoint } from './points.js';
import type { Surface } from './surface.js';
import { buildTiling, type Tiling } from './tiling.js';

const ray: Vec3 = new Vec3();

/** What `subdivide` gives. A face is a triangle of the base shape; a triangle is one of the pieces that it became. */
export class SubdividedMesh {
  /** x, y, z of each vertex: the base's corners, then the points on its edges, then those inside its faces. */
  readonly positions: Float32Array<ArrayBuffer>;
  /** Three vertices for each triangle, face by face, wound as the base's faces are. */
  readonly indices: Uint32Array<ArrayBuffer>;
  /** The number of points that were inserted on each edge. */
  readonly level: number;
  readonly vertexCount: number;
  readonly triangleCount: number;
  readonly faceCount: number;

  readonly #skeleton: Skeleton;
  readonly #surface: Surface;
  #builtAdjacency: Adjacency | undefined;

  /** @internal */
  constructor(
    skeleton: Skeleton,
    surface: Surface,
    level: number,
    positions: Float32Array<ArrayBuffer>,
    indices: Uint32Array<ArrayBuffer>,
  ) {
    this.positions = positions;
    this.indices = indices;
    this.level = level;
    this.vertexCount = positions.length / 3;
    this.triangleCount = indices.length / 3;
    this.faceCount = skeleton.faces.length / 3;
    this.#skeleton = skeleton;
    this.#surface = surface;
  }

  /** Where a vertex is. */
  position(vertex: number, out: Vec3 = new Vec3()): Vec3 {
    return readPoint(this.positions, checkInteger(vertex, 'vertex', 0, this.vertexCount - 1), out);
  }

  /** A value for each vertex, such as a height or a biome, made from a copy of its position. */
  vertexData<Data>(make: (position: Vec3, vertex: number) => Data): Data[] {
    checkFunction(make, 'make');
    return Array.from({ length: this.vertexCount }, (_, vertex) => make(this.position(vertex), vertex));
  }

  /** x, y, z of a unit normal for each vertex, from `positions` as they are now; zero where there is no area around it. */
  normals(): Float32Array<ArrayBuffer> {
    return vertexNormals(this.positions, this.indices);
  }

  /** The wireframe: two vertices for each edge, and each edge once. */
  lineIndices(): Uint32Array<ArrayBuffer> {
    return allLines(this.#skeleton, this.level, this.indices);
  }

  /** The part of the wireframe that lies on the base shape's edges. */
  baseLineIndices(): Uint32Array<ArrayBuffer> {
    return baseLines(this.#skeleton, this.level);
  }

  /** The vertices one edge away, anticlockwise from outside. On an open border the first and last are on the border. */
  neighbors(vertex: number): number[] {
    checkInteger(vertex, 'vertex', 0, this.vertexCount - 1);
    return this.#adjacency().neighbors(vertex);
  }

  /** The triangles of one face, as a view of `indices`. */
  faceIndices(face: number): Uint32Array<ArrayBuffer> {
    checkInteger(face, 'face', 0, this.faceCount - 1);
    const length = this.indices.length / this.faceCount;
    return this.indices.subarray(face * length, (face + 1) * length);
  }

  /** The face that lies in `direction` from the origin, or null if none does. */
  faceAt(direction: Vec3Like): number | null {
    if (readVec3(direction, 'direction', ray).tryNormalize(ray) === null)
      throw invalid('direction', 'longer than 0', direction);
    return faceAlong(this.#skeleton, ray);
  }

  /** A polygon around each vertex: on an icosphere, twelve pentagons and the rest hexagons. */
  tiling(): Tiling {
    return buildTiling(this, this.#adjacency(), this.#surface);
  }

  #adjacency(): Adjacency {
    this.#builtAdjacency ??= new Adjacency(this.indices, this.vertexCount);
    return this.#builtAdjacency;
  }
}
