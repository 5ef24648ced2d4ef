// Geometries that draw collision shapes.
import { BufferGeometry, Float32BufferAttribute, Quaternion, Vector3 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { invalid } from '../errors/index.js';
import type * as Flat from '../geometry/2d/index.js';
import type * as Solid from '../geometry/3d/index.js';
import { checkOptions, checkPositive } from '../input/checks.js';
import { prismOf } from './prisms.js';
import { solidOf } from './solids.js';

/** The options of {@link geometryFromShape}. */
export interface GeometryOptions {
  /** How thick a 2D shape is drawn, along z. 1 m by default. */
  readonly depth?: number;
  /** How wide the patch is that stands for a half-space. 100 m by default. */
  readonly planeSize?: number;
}

const Z = new Vector3(0, 0, 1);

function piecesOf(shape: Flat.Shape | Solid.Shape, depth: number, planeSize: number): BufferGeometry[] {
  if (shape.kind !== 'compound') {
    return [shape.dimension === 3 ? solidOf(shape, planeSize) : prismOf(shape, depth, planeSize)];
  }
  return (shape as Flat.Compound | Solid.Compound).parts.flatMap(({ shape: part, position, rotation }) => {
    const turn = new Quaternion();
    if (typeof rotation === 'number') turn.setFromAxisAngle(Z, rotation);
    else turn.fromArray(rotation.toArray());
    const z = 'z' in position ? position.z : 0;
    return piecesOf(part, depth, planeSize).map((piece) =>
      piece.applyQuaternion(turn).translate(position.x, position.y, z),
    );
  });
}

/** Positions and normals that draw a shape of either dimension, in its own space. */
export function geometryFromShape(shape: Flat.Shape | Solid.Shape, options: GeometryOptions = {}): BufferGeometry {
  if (typeof shape?.massProperties !== 'function') throw invalid('shape', 'a shape', shape);
  const { depth = 1, planeSize = 100 } = checkOptions(options, 'options', ['depth', 'planeSize']);
  const pieces = piecesOf(shape, checkPositive(depth, 'depth'), checkPositive(planeSize, 'planeSize'));
  if (pieces.length === 0) return new BufferGeometry().setAttribute('position', new Float32BufferAttribute([], 3));
  if (shape.kind !== 'compound') return pieces[0];
  return mergeGeometries(pieces.map((piece) => (piece.index ? piece.toNonIndexed() : piece).deleteAttribute('uv')));
}
