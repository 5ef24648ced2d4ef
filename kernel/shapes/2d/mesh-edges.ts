// Finds which ends of a mesh's segments are sharp. An end is twice the index of a piece, plus its corner.
import { negate, sub } from '../../math/lanes';
import { normalize } from '../../math/vector';
import { List } from '../../memory/list';
import { workspace } from '../../memory/workspace';
import { Mesh } from '../mesh';
import { areaOf } from './facet';

const NONE: i32 = -1;

/** The last end seen at each vertex. */
const lastEnds = workspace<List<i32>>();

/** The unit vector from an end into its piece. @inline */
function inward(mesh: Mesh, end: i32): v128 {
  const piece = mesh.piece(end >> 1);
  return normalize(sub(mesh.vertex(piece.corner(~end & 1)), mesh.vertex(piece.corner(end & 1))));
}

function smoothEnd(mesh: Mesh, end: i32, other: i32): void {
  const piece = mesh.piece(end >> 1);
  piece.smooth(end & 1, inward(mesh, other), normalize(areaOf(mesh, piece)), negate(inward(mesh, end)));
}

/** Marks the sharp ends, and tells whether the mesh is closed. Equal vertices must have been merged. */
export function findSharpBorders(mesh: Mesh): bool {
  lastEnds.resize(mesh.vertexCount);
  memory.fill(lastEnds.data, 0xff, <usize>mesh.vertexCount * 4);
  let joins = 0;
  for (let end = 0; end < 2 * mesh.pieceCount; end++) {
    const vertex = mesh.piece(end >> 1).corner(end & 1);
    const other = lastEnds.get(vertex);
    lastEnds.set(vertex, other === NONE ? end : NONE);
    if (other === NONE) continue;
    smoothEnd(mesh, end, other);
    smoothEnd(mesh, other, end);
    joins += (end ^ other) & 1;
  }
  return joins === mesh.pieceCount;
}
