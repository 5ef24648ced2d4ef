// The face, edge or corner with which a convex shape meets whatever lies in some direction.
import { Transform } from '../../math/3d/transform';
import { WideVector } from '../../math/3d/wide';
import { add, addProduct, at, flipBy, keep, mul, negate, scale, splat, sub, zero } from '../../math/lanes';
import {
  allX,
  allZ,
  cross,
  cycle,
  dot,
  greatestAxis,
  length,
  lengthSquared,
  normalizeOr,
  reject,
  xOf,
  yOf,
} from '../../math/vector';
import { Facet } from '../../shapes/3d/facet';
import { radialToward } from '../../shapes/3d/support';
import { blocksFor, Hull, MAX_FACE_CORNERS } from '../../shapes/hull';
import { Shape, ShapeKind } from '../../shapes/shape';
import { PROBE_TILT, probeCorner, userSupport } from '../../shapes/user-support';

export const FEATURE_BYTES: usize = <usize>(MAX_FACE_CORNERS / 4) * offsetof<WideVector>();

/** The blocks of corners follow the fields. They run counter-clockwise, and the first corner fills the spare lanes. */
@unmanaged
export class Feature {
  /** Outward. Zero for an edge or a corner. */
  normal!: v128;
  count!: i32;
  private padding!: u32;
  private morePadding!: u64;

  @inline get blocks(): i32 {
    return blocksFor(this.count);
  }

  @inline block(index: i32): WideVector {
    return at<WideVector>(changetype<usize>(this) + offsetof<Feature>(), <usize>index * 3);
  }

  @inline corner(index: i32): v128 {
    return this.block(index >> 2).lane(index & 3);
  }

  /** The edge that leaves each corner of a block. */
  @inline edges(index: i32, out: WideVector): void {
    const block = this.block(index);
    const next = this.block(index + 1 < this.blocks ? index + 1 : 0);
    out.set(
      sub(v128.shuffle<f32>(block.x, next.x, 1, 2, 3, 4), block.x),
      sub(v128.shuffle<f32>(block.y, next.y, 1, 2, 3, 4), block.y),
      sub(v128.shuffle<f32>(block.z, next.z, 1, 2, 3, 4), block.z),
    );
  }

  @inline setSegment(a: v128, b: v128): void {
    this.normal = zero();
    this.count = 2;
    this.block(0).transpose(a, b, a, a);
  }

  @inline setFacet(facet: Facet): void {
    this.normal = facet.core;
    this.count = 3;
    this.block(0).transpose(facet.a, facet.b, facet.c, facet.a);
  }

  @inline transform(pose: Transform): void {
    this.normal = pose.rotate(this.normal);
    for (let index = 0; index < this.blocks; index++) this.block(index).setTransformed(pose, this.block(index));
  }

  @inline private setBoxFace(extent: v128, direction: v128): void {
    const axis = greatestAxis(f32x4.abs(direction));
    const center = keep(axis, flipBy(extent, direction));
    this.normal = keep(axis, flipBy(splat(1), direction));
    // Cycling an axis gives the one before it, so these two and the normal are right-handed.
    const second = mul(cycle(this.normal), extent);
    const first = keep(cycle(cycle(axis)), extent);
    const top = add(center, second);
    const bottom = sub(center, second);
    this.count = 4;
    this.block(0).transpose(add(top, first), sub(top, first), sub(bottom, first), add(bottom, first));
  }

  @inline private setHullFace(hull: Hull, direction: v128): void {
    const index = hull.faceToward(direction);
    const face = hull.face(index);
    this.normal = hull.normal(index);
    this.count = face.count;
    for (let block = 0; block < this.blocks; block++) this.block(block).copy(face.block(block));
  }

  /** An octagon in a round cap, with a corner at the point of the rim that leads the way. */
  private setCap(shape: Shape, direction: v128, side: f32): void {
    const isTilted = lengthSquared(mul(direction, f32x4(1, 0, 1, 0))) > 1e-6;
    const first = scale(isTilted ? radialToward(direction) : f32x4(1, 0, 0, 0), xOf(shape.core));
    this.normal = f32x4(0, side, 0, 0);
    const second = cross(this.normal, first);
    const cosines = f32x4(1, <f32>Math.SQRT1_2, 0, <f32>-Math.SQRT1_2);
    const sines = f32x4(0, <f32>Math.SQRT1_2, 1, <f32>Math.SQRT1_2);
    const x = addProduct(mul(allX(first), cosines), allX(second), sines);
    const z = addProduct(mul(allZ(first), cosines), allZ(second), sines);
    const y = splat(side * yOf(shape.core));
    this.count = 8;
    this.block(0).set(x, y, z);
    this.block(1).set(negate(x), y, negate(z));
  }

  private setRoundFeature(shape: Shape, direction: v128): void {
    const radial = radialToward(direction);
    const rim = mul(radial, shape.core);
    const top = mul(shape.core, f32x4(0, 1, 0, 0));
    if (shape.kind === ShapeKind.Cylinder) {
      if (abs(yOf(direction)) > <f32>Math.SQRT1_2) this.setCap(shape, direction, copysign<f32>(1, yOf(direction)));
      else this.setSegment(add(rim, top), sub(rim, top));
      return;
    }
    const slantNormal = f32x4.replace_lane(scale(radial, 2 * yOf(top)), 1, xOf(shape.core));
    if (-yOf(direction) * length(slantNormal) > dot(direction, slantNormal)) this.setCap(shape, direction, -1);
    else this.setSegment(top, sub(rim, top));
  }

  /** Probes a user's shape in a narrow cone around `direction`. */
  private setProbed(shape: Shape, direction: v128): void {
    const tip = userSupport(shape, direction);
    const first = scale(normalizeOr(reject(f32x4(0.8, 0.36, 0.48, 0), direction), f32x4(0, 0.8, -0.6, 0)), PROBE_TILT);
    let tilt = first;
    this.normal = zero();
    this.count = 0;
    for (let probe = 0; probe < 8; probe++) {
      const corner = probeCorner(shape, add(direction, tilt), tip);
      tilt = scale(add(tilt, cross(direction, tilt)), <f32>Math.SQRT1_2);
      if (this.count > 0 && length(sub(corner, this.corner(this.count - 1))) < PROBE_TILT * shape.coreRadius) continue;
      if (this.count > 0 && length(sub(corner, this.corner(0))) < PROBE_TILT * shape.coreRadius) continue;
      if (this.count === 0) {
        this.block(0).fill(corner);
        this.block(1).fill(corner);
      }
      this.block(this.count >> 2).setLane(this.count & 3, corner);
      this.count++;
    }
    let area = zero();
    const start = this.corner(0);
    for (let index = 2; index < this.count; index++) {
      area = add(area, cross(sub(this.corner(index - 1), start), sub(this.corner(index), start)));
    }
    this.normal = normalizeOr(area, zero());
  }

  /** Becomes the feature of the shape's core that faces `direction`, a unit vector in the shape's space. */
  find(shape: Shape, direction: v128): void {
    const kind = shape.kind;
    if (kind === ShapeKind.Box) this.setBoxFace(shape.core, direction);
    else if (kind === ShapeKind.Hull) this.setHullFace(changetype<Hull>(shape), direction);
    else if (kind <= ShapeKind.Capsule) this.setSegment(shape.core, negate(shape.core));
    else if (kind === ShapeKind.Facet) this.setFacet(changetype<Facet>(shape));
    else if (kind === ShapeKind.UserConvex) this.setProbed(shape, direction);
    else this.setRoundFeature(shape, direction);
  }
}
