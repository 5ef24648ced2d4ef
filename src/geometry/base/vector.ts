/**
 * The working vector of the queries, which serves both dimensions: in 2D, z stays 0. Unlike the public vectors it
 * changes in place, and since users never hold one, its fields are always unboxed doubles.
 *
 * V8 boxes a number that enters or leaves a call that it has not inlined, and it inlines only so much into one function.
 * So these methods do not call each other, and the hottest loops spell out their arithmetic.
 */
export class Vector {
  x: number;
  y: number;
  z: number;

  constructor(x: number = 0, y: number = 0, z: number = 0) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(v: Vector): this {
    this.x = v.x;
    this.y = v.y;
    this.z = v.z;
    return this;
  }

  /** Takes point `index` of a flat list with `stride` numbers to a point. */
  load(points: Float64Array, index: number, stride: number): this {
    const at = index * stride;
    this.x = points[at];
    this.y = points[at + 1];
    this.z = stride === 3 ? points[at + 2] : 0;
    return this;
  }

  setDifference(a: Vector, b: Vector): this {
    this.x = a.x - b.x;
    this.y = a.y - b.y;
    this.z = a.z - b.z;
    return this;
  }

  setScaled(v: Vector, factor: number): this {
    this.x = v.x * factor;
    this.y = v.y * factor;
    this.z = v.z * factor;
    return this;
  }

  /** Subtracts from zero, so that no component becomes -0. */
  setNegated(v: Vector): this {
    this.x = 0 - v.x;
    this.y = 0 - v.y;
    this.z = 0 - v.z;
    return this;
  }

  setCross(a: Vector, b: Vector): this {
    const x = a.y * b.z - a.z * b.y;
    const y = a.z * b.x - a.x * b.z;
    this.z = a.x * b.y - a.y * b.x;
    this.x = x;
    this.y = y;
    return this;
  }

  /** Some unit vector at right angles to `v`. It lies in the XY plane if `v` does. */
  setPerpendicular(v: Vector): this {
    if (Math.abs(v.z) > Math.abs(v.x)) this.set(0, v.z, -v.y);
    else this.set(-v.y, v.x, 0);
    if (!this.normalize()) this.set(0, 1, 0);
    return this;
  }

  add(v: Vector): this {
    this.x += v.x;
    this.y += v.y;
    this.z += v.z;
    return this;
  }

  addScaled(v: Vector, factor: number): this {
    this.x += v.x * factor;
    this.y += v.y * factor;
    this.z += v.z * factor;
    return this;
  }

  multiply(v: Vector): this {
    this.x *= v.x;
    this.y *= v.y;
    this.z *= v.z;
    return this;
  }

  dot(v: Vector): number {
    return this.x * v.x + this.y * v.y + this.z * v.z;
  }

  length(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z);
  }

  /** The greatest magnitude of a component. */
  largest(): number {
    return Math.max(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z));
  }

  equals(v: Vector): boolean {
    return this.x === v.x && this.y === v.y && this.z === v.z;
  }

  /** Scales to unit length, however short or long. False for the zero vector. */
  normalize(): boolean {
    const squared = this.x * this.x + this.y * this.y + this.z * this.z;
    if (!(squared > 1e-280 && squared < 1e280)) return this.normalizeExtreme();
    const length = Math.sqrt(squared);
    this.x /= length;
    this.y /= length;
    this.z /= length;
    return true;
  }

  private normalizeExtreme(): boolean {
    const largest = this.largest();
    return (
      largest > 0 && largest < Infinity && this.set(this.x / largest, this.y / largest, this.z / largest).normalize()
    );
  }
}

export const ORIGIN: Vector = new Vector();
