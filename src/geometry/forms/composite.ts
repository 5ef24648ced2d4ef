import { Bounds } from '../base/bounds.js';
import { Frame, IDENTITY } from '../base/frame.js';
import { store } from '../base/points.js';
import type { Dimension } from '../base/space.js';
import { Vector } from '../base/vector.js';
import type { ShapeOf } from '../shape.js';
import { Convex } from './convex.js';
import { Facet } from './facet.js';
import type { Form } from './form.js';
import { Tree } from './tree.js';

/** Room for one triangle or segment of a mesh, so that visiting it allocates nothing. */
export class Piece {
  readonly facet: Facet = new Facet(new Float64Array(9), 3);
  readonly form: Convex = new Convex(this.facet);
}

/** A form made of many, with a tree over them that is built on first use. */
export abstract class Composite {
  readonly type = 'composite';
  readonly count: number;
  private createOutline: (() => Composite | null) | null = null;
  private builtOutline: Composite | null = null;
  private builtTree: Tree | null = null;

  constructor(count: number) {
    this.count = count;
  }

  get tree(): Tree {
    this.builtTree ??= this.buildTree();
    return this.builtTree;
  }

  /** For a filled 2D region, its edge without the seams between its parts. */
  get outline(): Composite | null {
    if (this.createOutline) this.builtOutline = this.createOutline();
    this.createOutline = null;
    return this.builtOutline;
  }

  withOutline(create: () => Composite | null): this {
    this.createOutline = create;
    return this;
  }

  /** The form of a part, which may live in `piece`. */
  abstract form(index: number, piece: Piece): Form;
  abstract frame(index: number): Frame;
  /** The part as a shape, to show to a user's dispatcher. */
  abstract shape(index: number): ShapeOf<Dimension>;
  abstract bounds(frame: Frame, out: Bounds): void;
  protected abstract partBounds(index: number, out: Bounds): void;

  private buildTree(): Tree {
    const boxes = new Float64Array(6 * this.count);
    const bounds = new Bounds();
    for (let i = 0; i < this.count; i++) {
      this.partBounds(i, bounds);
      store(bounds.min, boxes, 2 * i, 3);
      store(bounds.max, boxes, 2 * i + 1, 3);
    }
    return new Tree(boxes);
  }
}

/** Shapes, each in a frame of its own. */
export class Assembly extends Composite {
  private readonly shapes: readonly ShapeOf<Dimension>[];
  private readonly frames: readonly Frame[];
  // Each assembly has its own scratch, since they nest.
  private readonly placed: Frame = new Frame();
  private readonly box: Bounds = new Bounds();

  constructor(shapes: readonly ShapeOf<Dimension>[], frames: readonly Frame[]) {
    super(shapes.length);
    this.shapes = shapes;
    this.frames = frames;
  }

  form(index: number): Form {
    return this.shapes[index].form;
  }

  frame(index: number): Frame {
    return this.frames[index];
  }

  shape(index: number): ShapeOf<Dimension> {
    return this.shapes[index];
  }

  bounds(frame: Frame, out: Bounds): void {
    out.clear();
    for (let i = 0; i < this.count; i++) {
      this.form(i).bounds(this.placed.setProduct(frame, this.frames[i]), this.box);
      out.include(this.box.min);
      out.include(this.box.max);
    }
  }

  protected partBounds(index: number, out: Bounds): void {
    this.form(index).bounds(this.frames[index], out);
  }
}

const corner = new Vector();

/** Triangles or segments over shared vertices. */
export class Mesh extends Composite {
  /** 3 for triangles, 2 for segments. */
  readonly corners: number;
  private readonly vertices: Float64Array;
  private readonly stride: number;
  private readonly indices: Uint32Array;
  private readonly createShape: (corners: Float64Array[]) => ShapeOf<Dimension>;

  constructor(
    vertices: Float64Array,
    stride: number,
    indices: Uint32Array,
    corners: number,
    createShape: (corners: Float64Array[]) => ShapeOf<Dimension>,
  ) {
    super(indices.length / corners);
    this.vertices = vertices;
    this.stride = stride;
    this.indices = indices;
    this.corners = corners;
    this.createShape = createShape;
  }

  /** A segment repeats its second corner as a third. */
  corner(index: number, which: number, out: Vector): Vector {
    const { corners } = this;
    return out.load(this.vertices, this.indices[index * corners + Math.min(which, corners - 1)], this.stride);
  }

  form(index: number, piece: Piece): Convex {
    for (let which = 0; which < 3; which++) store(this.corner(index, which, corner), piece.facet.points, which, 3);
    piece.facet.dimension = this.stride;
    return piece.form;
  }

  frame(): Frame {
    return IDENTITY;
  }

  shape(index: number): ShapeOf<Dimension> {
    const { vertices, stride, corners } = this;
    const indices = this.indices.subarray(index * corners, (index + 1) * corners);
    return this.createShape(Array.from(indices, (i) => vertices.subarray(i * stride, (i + 1) * stride)));
  }

  bounds(frame: Frame, out: Bounds): void {
    out.clear();
    for (let i = 0; i < this.indices.length; i++) {
      out.include(frame.transform(corner.load(this.vertices, this.indices[i], this.stride), corner));
    }
  }

  protected partBounds(index: number, out: Bounds): void {
    out.clear();
    for (let which = 0; which < this.corners; which++) out.include(this.corner(index, which, corner));
  }
}
