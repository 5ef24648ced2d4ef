// A shape is saved as the arguments of its constructor, which checks them when it is loaded.
import { invalid } from '../../errors/index.js';
import { checkShape, type ShapeKind } from '../../geometry/shape.js';
import { checkChoice, checkInteger, checkOptions } from '../../input/checks.js';
import type { WorldDimension } from '../dimension.js';
import type { WorldSpace } from '../space.js';
import { checkList, type Entry, pick } from './json.js';
import type { StandInReader, StandInWriter } from './stand-ins.js';

const ARGUMENTS: Record<ShapeKind, readonly string[]> = {
  ball: ['radius'],
  cuboid: ['halfExtents'],
  capsule: ['halfHeight', 'radius'],
  cylinder: ['halfHeight', 'radius'],
  cone: ['halfHeight', 'radius'],
  segment: ['a', 'b'],
  triangle: ['a', 'b', 'c'],
  tetrahedron: ['a', 'b', 'c', 'd'],
  halfSpace: ['normal'],
  rounded: ['inner', 'radius'],
  convexHull: ['vertices'],
  polyline: ['vertices'],
  polygon: ['vertices'],
  triMesh: ['vertices', 'indices'],
  heightField: ['heights', 'size', 'rows', 'columns'],
  compound: ['parts'],
  custom: [],
};
/** These lie in the file's second section, one after the other. The JSON has their lengths. */
const ARRAYS: Record<string, Float64ArrayConstructor | Uint32ArrayConstructor | undefined> = {
  vertices: Float64Array,
  heights: Float64Array,
  indices: Uint32Array,
};

function plain(value: Entry): unknown {
  return value.toArray?.() ?? value;
}

/** Vectors come as arrays. */
export function argumentsOf(shape: WorldDimension['shape']): [string, unknown][] {
  const keys = ARGUMENTS[shape.kind]?.filter((key: string): boolean => key in shape) ?? [];
  return keys.map((key: string): [string, unknown] => [key, plain((shape as Entry)[key])]);
}

function classOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  kind: string,
): new (
  ...values: unknown[]
) => D['shape'] {
  return space.geometry[kind[0].toUpperCase() + kind.slice(1)] as never;
}

/** Each shape is listed once, after those that it is made of. */
export class ShapeWriter<D extends WorldDimension> {
  readonly list: Entry[] = [];
  readonly arrays: ArrayBufferView[] = [];
  private readonly places = new Map<D['shape'], number>();
  private readonly space: WorldSpace<D>;
  private readonly standIns: StandInWriter;

  constructor(space: WorldSpace<D>, standIns: StandInWriter) {
    this.space = space;
    this.standIns = standIns;
  }

  placeOf(shape: D['shape'], owner: string): number {
    const place = this.places.get(shape) ?? this.list.push(this.entryOf(shape, owner)) - 1;
    this.places.set(shape, place);
    return place;
  }

  private entryOf(shape: D['shape'], owner: string): Entry {
    // A user's class that extends a built-in one is the user's too.
    if (shape.constructor !== classOf(this.space, shape.kind))
      return { kind: 'custom', standIn: this.standIns.placeOf(shape, 'shape', owner) };
    const entry: Entry = { kind: shape.kind, ...Object.fromEntries(argumentsOf(shape)) };
    if (entry.inner) entry.inner = this.placeOf(entry.inner, owner);
    entry.parts = entry.parts?.map(
      (part: Entry): Entry => ({
        shape: this.placeOf(part.shape, owner),
        position: plain(part.position),
        rotation: plain(part.rotation),
      }),
    );
    for (const key of ARGUMENTS[shape.kind]) {
      if (!ARRAYS[key]) continue;
      this.arrays.push(entry[key]);
      entry[key] = entry[key].length;
    }
    return entry;
  }
}

export function readShapes<D extends WorldDimension>(
  space: WorldSpace<D>,
  entries: Entry[],
  arrays: Uint8Array,
  standIns: StandInReader<D>,
): D['shape'][] {
  const shapes: D['shape'][] = [];
  let read = 0;

  function argument(key: string, value: never): unknown {
    const type = ARRAYS[key];
    if (key === 'inner') return pick(shapes, value, key);
    if (key === 'parts')
      return checkList<Entry>(value, key).map(
        (part: Entry): Entry => ({ ...part, shape: pick(shapes, part.shape, 'shape') }),
      );
    if (!type) return value;
    const start = read;
    read +=
      type.BYTES_PER_ELEMENT *
      checkInteger(value, `the length of ${key}`, 0, Math.floor((arrays.length - read) / type.BYTES_PER_ELEMENT));
    return new type(arrays.slice(start, read).buffer);
  }

  function build(entry: Entry): D['shape'] {
    const kind = checkChoice(entry.kind, 'the kind of a shape', Object.keys(ARGUMENTS) as ShapeKind[]);
    if (kind === 'custom')
      return standIns.revive(entry.standIn, 'shape', [], (shape: D['shape']) =>
        checkShape(shape, 'a revived shape', space.dimension),
      );
    const type = classOf(space, kind);
    if (!type) throw invalid('the kind of a shape', `one that ${space.dimension}D has`, kind);
    const { kind: _, ...options } = checkOptions(entry, `a ${kind}`, ['kind', ...ARGUMENTS[kind]]);
    for (const key of ARGUMENTS[kind]) if (key in options) options[key] = argument(key, options[key] as never);
    return kind === 'heightField'
      ? new type(options)
      : new type(...ARGUMENTS[kind].map((key: string): unknown => options[key]));
  }

  for (const entry of checkList(entries, 'shapes')) shapes.push(build(entry));
  return shapes;
}
