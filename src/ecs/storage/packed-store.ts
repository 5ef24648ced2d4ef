import { DunlinError, invalid } from '../../errors/index.js';
import { withRoomFor } from './bits.js';
import type { Clock } from './clock.js';
import { GONE, type Pointer, place, Store, sever } from './store.js';

type Numbers = Record<string, number>;

/** The key under which a view keeps its place. It is not enumerable, so a view spreads and prints as plain data. */
const POINTER = Symbol('pointer');

interface View {
  readonly [POINTER]: Pointer;
}

export function checkField(value: unknown, component: string, field: string): number {
  if (typeof value !== 'number') throw invalid(`${component}.${field}`, 'a number', value);
  return value;
}

/** Keeps each field of a component in a typed array. A value is a view, whose properties read and write the arrays. */
export class PackedStore extends Store<Numbers> {
  private readonly fields: readonly string[];
  private readonly arrays: Record<string, Float64Array>;
  private readonly accessors: PropertyDescriptorMap = {};
  private readonly pointers: (Pointer | undefined)[] = [];

  constructor(name: string, clock: Clock, tracksWriters: boolean, fields: readonly string[]) {
    super(name, clock, tracksWriters);
    this.fields = fields;
    this.arrays = Object.fromEntries(fields.map((field: string) => [field, new Float64Array(0)]));
    for (const field of fields) this.accessors[field] = this.accessorOf(field);
  }

  override read(slot: number): Numbers {
    return this.values[slot] ?? place(this.values, slot, this.viewOf(slot));
  }

  override write(slot: number, value: Numbers): void {
    const { arrays, fields } = this;
    for (const field of fields) checkField(value?.[field], this.name, field);
    for (const field of fields) {
      arrays[field] = withRoomFor(slot, arrays[field]);
      arrays[field][slot] = value[field];
    }
  }

  override column(): unknown {
    return this.arrays;
  }

  override delete(slot: number): void {
    super.delete(slot);
    sever(this.pointers, slot);
  }

  private viewOf(slot: number): Numbers {
    const view = Object.defineProperty({}, POINTER, { value: place(this.pointers, slot, { slot }) });
    return Object.seal(Object.defineProperties(view, this.accessors));
  }

  private accessorOf(field: string): PropertyDescriptor {
    const { arrays, name } = this;
    function locate({ [POINTER]: { slot } }: View): number {
      if (slot === GONE) throw new DunlinError('REMOVED', `this ${name} has been removed from its entity`);
      return slot;
    }
    return {
      enumerable: true,
      get(this: View): number {
        return arrays[field][locate(this)];
      },
      set(this: View, value: number): void {
        arrays[field][locate(this)] = checkField(value, name, field);
      },
    };
  }
}
