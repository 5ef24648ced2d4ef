// What the compounds of both dimensions share.
import { invalid } from '../errors/index.js';
import { checkOptions } from '../input/checks.js';
import { Frame } from './base/frame.js';
import { checkCount, MOST_NESTING, MOST_PARTS } from './base/limits.js';
import { Moments } from './base/moments.js';
import type { Dimension, PoseOf, Space } from './base/space.js';
import { poseNames, readPose } from './base/space.js';
import type { Stretch } from './base/stretch.js';
import { Vector } from './base/vector.js';
import { Assembly } from './forms/composite.js';
import { checkShape, type ShapeOf } from './shape.js';

/** A shape and where it sits in a compound. */
export interface PartOf<D extends Dimension> extends PoseOf<D> {
  readonly shape: D['shape'];
}

const PART_KEYS = ['shape', 'position', 'rotation'];

/** The checked parts of a compound. */
export class Parts<D extends Dimension> {
  private readonly space: Space<D>;
  private readonly shapes: ShapeOf<D>[] = [];
  private readonly frames: Frame[] = [];
  private depth: number = 1;
  /** Counts a shared compound each time that it appears, as a query would meet it. */
  private leaves: number = 0;

  constructor(space: Space<D>, parts: readonly PartOf<D>[], partsOf: (shape: D['shape']) => Parts<D> | null) {
    if (!Array.isArray(parts) || parts.length === 0) throw invalid('parts', 'an array of at least one part', parts);
    checkCount(parts.length, 'parts', MOST_PARTS);
    this.space = space;
    for (let i = 0; i < parts.length; i++) {
      const name = `parts[${i}]`;
      if (parts[i]?.shape === undefined) throw invalid(name, '{ shape, position?, rotation? }', parts[i]);
      const { shape, position, rotation } = checkOptions(parts[i], name, PART_KEYS);
      this.shapes.push(checkShape(shape, `${name}.shape`, space.dimension));
      this.frames.push(readPose(space, { position, rotation }, poseNames(name), new Frame()));
      const nested = partsOf(shape);
      this.depth = Math.max(this.depth, 1 + (nested?.depth ?? 0));
      this.leaves += nested?.leaves ?? 1;
    }
    checkCount(this.depth, 'levels of compounds', MOST_NESTING);
    checkCount(this.leaves, 'parts', MOST_PARTS);
  }

  form(): Assembly {
    return new Assembly(this.shapes, this.frames);
  }

  moments(): Moments {
    const parts = this.shapes.map((shape) => this.space.moments(shape.massProperties(1)));
    const heaviest = parts.reduce((best, part, i) => (part.volume > parts[best].volume ? i : best), 0);
    const total = new Moments(this.frames[heaviest].transform(parts[heaviest].reference, new Vector()));
    for (let i = 0; i < parts.length; i++) total.addCentered(parts[i], this.frames[i]);
    return total;
  }

  stretched(stretch: Stretch): PartOf<D>[] {
    return this.shapes.map((shape, i) => {
      const frame = new Frame().copy(this.frames[i]);
      const stretched = shape.stretchedAsPart(stretch.within(frame).straightened(frame));
      stretch.point(frame.origin);
      const { position, rotation } = this.space.isometry(frame);
      return { shape: stretched, position, rotation };
    });
  }
}
