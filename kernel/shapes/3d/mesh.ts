import { Tree } from '../../broadphase/tree';
import { add, scale, sub } from '../../math/lanes';
import { cross, dot, normalize } from '../../math/vector';
import { Shape, ShapeKind } from '../shape';

/** Edge k runs from corner k to the next. */
@unmanaged
export class Triangle {
  a!: i32;
  b!: i32;
  c!: i32;
  /** A bit for each edge that a body can catch on, seen from the front and from the back. The others are seams. */
  sharpInFront!: u8;
  sharpBehind!: u8;
  private padding!: u16;

  @inline corner(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + <usize>index * 4);
  }
}

/** One triangle of a mesh as a convex shape. Its `core` is its normal. */
@unmanaged
export class Facet extends Shape {
  a!: v128;
  b!: v128;
  c!: v128;
  sharpEdges!: i32;

  @inline support(direction: v128): v128 {
    const reachA = dot(this.a, direction);
    const reachB = dot(this.b, direction);
    const reachC = dot(this.c, direction);
    if (reachA >= reachB) return reachA >= reachC ? this.a : this.c;
    return reachB >= reachC ? this.b : this.c;
  }
}

@unmanaged
export class Mesh extends Shape {
  vertices!: usize;
  vertexCount!: i32;
  triangles!: usize;
  triangleCount!: i32;
  /** A leaf is twice the index of a triangle. */
  tree!: Tree;
  /** All behind it counts as solid, as under a height field. */
  isOneSided!: bool;
  /** 1 if it is closed and faces outward, -1 if it is closed and faces inward, 0 if it is open. */
  winding!: f32;
  /** Of the one allocation that holds the vertices and triangles. */
  dataBytes!: usize;

  @inline vertex(index: i32): v128 {
    return v128.load(this.vertices + <usize>index * 16);
  }

  @inline triangle(index: i32): Triangle {
    return changetype<Triangle>(this.triangles + <usize>index * offsetof<Triangle>());
  }

  /** Fills `out` with the triangle of a leaf, wound so that it faces `viewpoint`. */
  @inline readFacet(leaf: i32, viewpoint: v128, out: Facet): void {
    const triangle = this.triangle(leaf >> 1);
    const a = this.vertex(triangle.a);
    const b = this.vertex(triangle.b);
    const c = this.vertex(triangle.c);
    const normal = normalize(cross(sub(b, a), sub(c, a)));
    out.kind = ShapeKind.Facet;
    out.center = scale(add(add(a, b), c), 1.0 / 3);
    out.a = a;
    if (this.isOneSided || dot(normal, sub(viewpoint, a)) >= 0) {
      out.b = b;
      out.c = c;
      out.core = normal;
      out.sharpEdges = triangle.sharpInFront;
    } else {
      out.b = c;
      out.c = b;
      out.core = f32x4.neg(normal);
      const sharp = <i32>triangle.sharpBehind;
      out.sharpEdges = (sharp >> 2) | (sharp & 2) | ((sharp & 1) << 2);
    }
  }
}
