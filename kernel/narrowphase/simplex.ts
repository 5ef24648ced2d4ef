import { DIMENSION } from '#math/dimension';
import { WideWord } from '../math/word';
import { workspace } from '../memory/workspace';

/** A point of the difference of two cores. */
@unmanaged
class Vertex {
  /** Each in its shape's own space, so that they still hold after the shapes have moved. */
  onA!: v128;
  onB!: v128;
}

/** As many vertices as there are axes, of which some may be the same. */
@unmanaged
export class Simplex {
  @inline vertex(index: i32): Vertex {
    return changetype<Vertex>(changetype<usize>(this) + <usize>index * offsetof<Vertex>());
  }
}

export const CACHE_BYTES: usize = <usize>DIMENSION * offsetof<Vertex>();

export const simplex = workspace<Simplex>(CACHE_BYTES);
/** Each vertex as a point of A - B, in A's frame. */
export const differences = workspace<WideWord>();

/** The part of a simplex that is nearest to the target: the newest vertex and one or two of the old. */
@unmanaged
class Nearest {
  /** A unit vector from there to the target. */
  direction!: v128;
  distance!: f32;
  first!: i32;
  second!: i32;
  firstWeight!: f32;
  secondWeight!: f32;
}
export const nearest = workspace<Nearest>();

/** @inline */
export function setVertex(index: i32, onA: v128, onB: v128, difference: v128): void {
  simplex.vertex(index).onA = onA;
  simplex.vertex(index).onB = onB;
  differences.setRow(index, difference);
}

/** @inline */
export function copyVertex(to: i32, from: i32): void {
  setVertex(to, simplex.vertex(from).onA, simplex.vertex(from).onB, differences.row(from));
}
