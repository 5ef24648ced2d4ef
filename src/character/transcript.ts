// A character's state as JSON. Whatever JSON has no form for becomes a pair of a tag and its content.
import { DunlinError, describe } from '../errors/index.js';
import { Quat, Vec2, Vec3 } from '../math/index.js';
import { BodyOf } from '../world/bodies/body.js';
import { ColliderOf } from '../world/colliders/collider.js';
import type { WorldDimension } from '../world/dimension.js';
import type { WorldOf } from '../world/world.js';
import { Channel } from './channel.js';
import type { Scheduler } from './scheduler.js';
import { Copied } from './state.js';

type Fields = Record<string, unknown>;

const DEEPEST = 32;
const VECTORS = { Vec2, Vec3, Quat };

export function malformed(reason: string): DunlinError {
  return new DunlinError('INVALID_DATA', `the saved character does not fit this one: ${reason}`);
}

function isGone(value: unknown): boolean {
  return (value instanceof BodyOf || value instanceof ColliderOf) && value.isRemoved();
}

/** Bodies and colliders go by their places in the world's lists, and actions by their names. */
export class Transcript {
  private readonly world: WorldOf<WorldDimension>;
  private readonly scheduler: Scheduler;
  private readonly lists: { body?: object[]; collider?: object[] } = {};

  constructor(world: WorldOf<WorldDimension>, scheduler: Scheduler) {
    this.world = world;
    this.scheduler = scheduler;
  }

  write(value: unknown, depth: number = 0): unknown {
    const inner = (item: unknown): unknown => this.write(item, depth + 1);
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
    if (isGone(value)) return null;
    if (value instanceof BodyOf) return ['body', this.list('body').indexOf(value)];
    if (value instanceof ColliderOf) return ['collider', this.list('collider').indexOf(value)];
    if (value instanceof Channel) return ['action', value.name];
    for (const [tag, type] of Object.entries(VECTORS))
      if (value instanceof type) return [tag, value.toArray().map(inner)];
    const isList = Array.isArray(value);
    if (depth > DEEPEST || !(isList || value instanceof Copied || value.constructor === Object))
      throw new DunlinError(
        'UNSUPPORTED',
        `a memory, an input or a payload holds ${describe(value)}, which cannot be saved`,
      );
    const content = isList
      ? value.filter((item: unknown): boolean => !isGone(item)).map(inner)
      : Object.fromEntries(Object.entries(value).map(([key, item]): unknown[] => [key, inner(item)]));
    return [Object.isFrozen(value) ? 'frozen' : 'open', content];
  }

  /** `model` is what the character holds in the same place. It gives the classes, and the types to check. */
  read(data: unknown, model: unknown, depth: number = 0): unknown {
    const value = Array.isArray(data) ? this.readTagged(data[0], data[1], model, depth) : data;
    if (depth > DEEPEST || (value === data && typeof data === 'object' && data !== null))
      throw malformed(`it holds ${describe(data)}`);
    return value;
  }

  private readTagged(tag: unknown, content: unknown, model: unknown, depth: number): unknown {
    if (depth > DEEPEST || tag === 'undefined') return undefined;
    if (tag === 'number') return Number(content);
    let found: unknown;
    if (tag === 'body' || tag === 'collider')
      found = Number.isInteger(content) ? this.list(tag)[content as number] : undefined;
    else if (tag === 'action') found = this.scheduler.channels.find(({ name }: Channel): boolean => name === content);
    else if (Object.hasOwn(VECTORS, tag as string) && Array.isArray(content)) {
      const numbers = content.map((item: unknown): unknown => this.read(item, 0, depth + 1));
      if (numbers.every(Number.isFinite)) found = new VECTORS[tag as 'Quat'](...(numbers as []));
    } else if ((tag === 'open' || tag === 'frozen') && typeof content === 'object' && content !== null) {
      found = this.readFields(content as Fields, model as Fields | undefined, depth + 1);
      if (tag === 'frozen') Object.freeze(found);
    }
    if (found === undefined) throw malformed(`it names ${describe([tag, content])}`);
    return found;
  }

  private readFields(content: Fields, model: Fields | undefined, depth: number): object {
    if (Array.isArray(content))
      return content.map((item: unknown, index: number): unknown => this.read(item, model?.[index], depth));
    if (Object.hasOwn(content, '__proto__')) throw malformed('it has a field named __proto__');
    const fields = Object.fromEntries(
      Object.keys(content).map((key: string) => [key, this.read(content[key], model?.[key], depth)]),
    );
    if (!(model instanceof Copied)) return fields;
    for (const [key, known] of Object.entries(model)) {
      const isFixed = typeof known !== 'object' || known instanceof Vec3 || known instanceof Copied;
      if (!(key in fields) || (isFixed && fields[key]?.constructor !== known?.constructor))
        throw malformed(`its ${key} is ${describe(fields[key])}`);
    }
    return Object.assign(new (model.constructor as new () => object)(), fields);
  }

  private list(kind: 'body' | 'collider'): object[] {
    this.lists[kind] ??= kind === 'body' ? this.world.bodies() : this.world.colliders();
    return this.lists[kind];
  }
}
