// What the pair queries share: taking compounds and meshes apart through their trees.
import { Frame, IDENTITY } from '../base/frame.js';
import { Pool } from '../base/pool.js';
import type { Dimension, Space } from '../base/space.js';
import { Gap } from '../convex/gap.js';
import { POINT } from '../forms/box.js';
import { Assembly, type Composite, Piece } from '../forms/composite.js';
import type { Form, Solid } from '../forms/form.js';
import { Probe } from '../forms/probe.js';
import type { Searcher } from '../forms/tree.js';
import { checkShape, type ShapeOf } from '../shape.js';
import type { DispatcherOf } from './dispatcher.js';
import type { PointPairOf } from './types.js';

type AnyShape = ShapeOf<Dimension>;

/** One side of a pair: a whole shape, or a part of one. */
export class Side {
  form: Form = POINT;
  /** In the frame of the whole first shape. */
  frame: Frame = IDENTITY;
  /** Null for a piece of a mesh, which becomes a shape only if a dispatcher must see it. */
  shape: AnyShape | null = null;
}

/** A search of all pairs of parts for the lowest score: a signed distance, or a time of impact. */
export abstract class PairQuery {
  space!: Space<Dimension>;
  dimension: number = 3;
  readonly pose1: Frame = new Frame();
  /** The second shape in the first's frame. */
  readonly pose12: Frame = new Frame();
  /** The greatest score of interest, and then the best so far. */
  score: number = 0;
  found: boolean = false;
  /** For the best pair, in the first shape's frame. */
  readonly gap: Gap = new Gap();
  /** Whether it met a pair of parts that nobody knows. */
  declined: boolean = false;
  /** Who is asked about the parts of a compound, if users have a say. */
  referee: DispatcherOf<Dimension> | null = null;
  readonly first: Side = new Side();
  readonly second: Side = new Side();
  /** Whether `test` is being shown the pairs that touch at the start of a cast, ahead of the cast itself. */
  protected surveying: boolean = false;
  private readonly between: Frame = new Frame();

  begin(space: Space<Dimension>, shape1: unknown, shape2: unknown): void {
    this.space = space;
    this.dimension = space.dimension;
    this.first.shape = checkShape(shape1 as AnyShape, 'shape1', space.dimension);
    this.second.shape = checkShape(shape2 as AnyShape, 'shape2', space.dimension);
    this.first.form = this.first.shape.form;
    this.second.form = this.second.shape.form;
    this.second.frame = this.pose12;
    this.found = false;
    this.declined = false;
    this.surveying = false;
  }

  /** Answers with the built-in algorithms. */
  run(referee: DispatcherOf<Dimension> | null): void {
    this.referee = referee;
    this.pair(this.first, this.second);
  }

  /** Lets `dispatcher` answer for two shapes or parts. */
  ask(dispatcher: DispatcherOf<Dimension>, first: Side, second: Side): void {
    if (!this.refer(dispatcher, first.shape as AnyShape, first.frame, second.shape as AnyShape, second.frame)) {
      this.decline();
    }
  }

  pair(first: Side, second: Side): void {
    const form1 = first.form;
    const form2 = second.form;
    if (form1.type !== 'composite' && form2.type !== 'composite') {
      if (form1.type === 'opaque' || form2.type === 'opaque') this.decline();
      else this.test(form1, first.frame, form2, second.frame);
    } else if (!this.referee && (form1.type === 'opaque' || form2.type === 'opaque')) this.decline();
    else {
      // Compounds open before meshes, so that a referee sees each part against a whole shape.
      const opensFirst = form1 instanceof Assembly || (form1.type === 'composite' && !(form2 instanceof Assembly));
      const descent = descents.take();
      try {
        descent.search(this, opensFirst ? first : second, opensFirst ? second : first, opensFirst);
      } finally {
        descents.release();
      }
    }
  }

  /** Finishes a probe whose box is that of the other side, in the frame of `holder`. */
  abstract aim(probe: Probe, holder: Side, holderIsFirst: boolean): void;
  protected abstract test(solid1: Solid, frame1: Frame, solid2: Solid, frame2: Frame): void;
  /** False if the dispatcher declines. */
  protected abstract refer(
    dispatcher: DispatcherOf<Dimension>,
    shape1: AnyShape,
    frame1: Frame,
    shape2: AnyShape,
    frame2: Frame,
  ): boolean;

  /** Shows `test` the pairs of parts whose boxes meet at time 0. There is nothing to survey between two solids. */
  protected survey(): void {
    const { first, second, score } = this;
    if (first.form.type !== 'composite' && second.form.type !== 'composite') return;
    this.referee = null;
    this.surveying = true;
    this.score = 0;
    this.pair(first, second);
    this.surveying = false;
    this.score = score;
  }

  protected relative(frame1: Frame, frame2: Frame): Frame {
    return frame1 === IDENTITY ? frame2 : this.between.setRelative(frame1, frame2);
  }

  /** Keeps the gap between two parts, the first of which is at `frame1`. */
  protected record(gap: Gap, frame1: Frame): void {
    this.found = true;
    if (frame1 === IDENTITY) this.gap.copy(gap);
    else this.gap.setTransformed(gap, frame1);
  }

  /** Keeps a dispatcher's answer, in which each point is in its own part's frame. */
  protected recordAnswer(answer: PointPairOf<Dimension> & { normal1?: object }, frame1: Frame, frame2: Frame): void {
    const { space, gap } = this;
    this.found = true;
    frame1.transform(space.readVector(answer.point1, "the dispatcher's point1", gap.point1), gap.point1);
    frame2.transform(space.readVector(answer.point2, "the dispatcher's point2", gap.point2), gap.point2);
    gap.dist = gap.normal.setDifference(gap.point2, gap.point1).length();
    if (!answer.normal1) return;
    frame1.rotate(space.readVector(answer.normal1, "the dispatcher's normal1", gap.normal), gap.normal);
  }

  private decline(): void {
    if (this.surveying) return;
    this.declined = true;
    this.score = -Infinity;
  }
}

/** The search of one composite's tree against the other side of a pair. */
class Descent implements Searcher {
  readonly probe: Probe = new Probe();
  goal!: PairQuery;
  private holder!: Side;
  private other!: Side;
  private holderIsFirst: boolean = true;
  private readonly part: Side = new Side();
  private readonly piece: Piece = new Piece();
  private readonly placed: Frame = new Frame();

  search(query: PairQuery, holder: Side, other: Side, holderIsFirst: boolean): void {
    const { probe, placed } = this;
    this.goal = query;
    this.holder = holder;
    this.other = other;
    this.holderIsFirst = holderIsFirst;
    placed.setRelative(holder.frame, other.frame);
    if (other.form.type === 'composite') probe.box.setTransformed(other.form.tree.bounds, placed);
    else other.form.bounds(placed, probe.box);
    probe.flat = query.dimension === 2;
    query.aim(probe, holder, holderIsFirst);
    (holder.form as Composite).tree.search(this);
  }

  visit(index: number): void {
    const { goal, holder, other, part } = this;
    const composite = holder.form as Composite;
    const frame = composite.frame(index);
    part.form = composite.form(index, this.piece);
    part.frame = frame === IDENTITY ? holder.frame : this.placed.setProduct(holder.frame, frame);
    const first = this.holderIsFirst ? part : other;
    const second = this.holderIsFirst ? other : part;
    if (goal.referee && (composite instanceof Assembly || other.form.type === 'opaque')) {
      part.shape = composite.shape(index);
      goal.ask(goal.referee, first, second);
    } else goal.pair(first, second);
  }
}

const descents = new Pool(() => new Descent());
