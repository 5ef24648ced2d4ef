import { DIMENSION } from '#math/dimension';
import { WideVector } from '#math/wide';
import { at, choose, greatestLane, laneOf, most } from '../math/lanes';
import { Shape } from './shape';

/** The host thins a face with more corners than this. */
export const MAX_FACE_CORNERS: i32 = 32;

export const PLANE_WORDS: usize = <usize>DIMENSION + 1;

/** Blocks of four that hold `count` things. @inline */
export function blocksFor(count: i32): i32 {
  return (count + 3) >> 2;
}

/** The index of the vector that reaches farthest along `direction`, among blocks that lie `words` apart. @inline */
function farthest(first: usize, blocks: i32, words: usize, direction: v128): i32 {
  let best = changetype<WideVector>(first).along(direction);
  let bestBlocks = i32x4.splat(0);
  for (let block = 1; block < blocks; block++) {
    const reach = at<WideVector>(first, <usize>block * words).along(direction);
    bestBlocks = choose(f32x4.gt(reach, best), i32x4.splat(block), bestBlocks);
    best = most(best, reach);
  }
  const lane = laneOf(best, greatestLane(best));
  const block = i32x4.extract_lane(i8x16.swizzle(bestBlocks, i32x4.splat(0x03020100 + 0x04040404 * lane)), 0);
  return block * 4 + lane;
}

@unmanaged
export class Face {
  /** Blocks of corners, counter-clockwise from outside. The first corner fills the spare lanes. */
  corners!: usize;
  count!: i32;

  @inline block(index: i32): WideVector {
    return at<WideVector>(this.corners, <usize>(index * DIMENSION));
  }
}

/** A convex polytope, stored four corners or planes to a block. A segment in 3D has one face, with no normal. */
@unmanaged
export class Hull extends Shape {
  corners!: usize;
  cornerBlocks!: i32;
  /** Outward normals, with their distances from the origin. */
  planes!: usize;
  planeBlocks!: i32;
  faces!: usize;
  /** It has an inside, so its planes bound it. */
  isSolid!: bool;
  /** Of the one allocation that holds the corners, planes and faces. */
  dataBytes!: usize;

  @inline cornerBlock(block: i32): WideVector {
    return at<WideVector>(this.corners, <usize>(block * DIMENSION));
  }

  @inline normalBlock(block: i32): WideVector {
    return at<WideVector>(this.planes, <usize>block * PLANE_WORDS);
  }

  /** The address of the four distances that go with a block of normals. */
  @inline distanceBlock(block: i32): usize {
    return changetype<usize>(this.normalBlock(block)) + offsetof<WideVector>();
  }

  @inline face(index: i32): Face {
    return changetype<Face>(this.faces + <usize>index * offsetof<Face>());
  }

  @inline normal(face: i32): v128 {
    return this.normalBlock(face >> 2).lane(face & 3);
  }

  @inline support(direction: v128): v128 {
    const index = farthest(this.corners, this.cornerBlocks, <usize>DIMENSION, direction);
    return this.cornerBlock(index >> 2).lane(index & 3);
  }

  @inline faceToward(direction: v128): i32 {
    return farthest(this.planes, this.planeBlocks, PLANE_WORDS, direction);
  }
}
