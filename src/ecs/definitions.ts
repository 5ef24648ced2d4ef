// Components, resources and event types hold no data, so one definition serves any number of `Ecs`.
import { DunlinError, invalid } from '../errors/index.js';
import { checkFunction, checkOptions } from '../input/checks.js';
import { checkField } from './storage/packed-store.js';

declare const types: unique symbol;

/** A value as readers get it. An instance of a class with private members keeps its type, so it can be passed on. */
export type ReadonlyValue<T> = T extends object ? (Readonly<T> extends T ? Readonly<T> : T) : T;

/** The arguments that make a value: none need be given if `Input` may be undefined. */
type Given<Input> = undefined extends Input ? [value?: Input] : [value: Input];

/** Any component whose values are `T`, whatever they are made from. */
export interface AnyComponent<T = unknown, Column = unknown> {
  readonly kind: 'component';
  readonly name: string;
  /** Only for the compiler. */
  readonly [types]?: { value: T; column: Column };
  /** @internal */
  readonly create: (input: unknown) => unknown;
  /** @internal Those of a packed component. */
  readonly fields: readonly string[] | null;
}

/** A kind of data that entities can have. Call it to get something to spawn or insert. */
export interface Component<T, Input = T, Column = readonly T[]> extends AnyComponent<T, Column> {
  (...value: Given<Input>): ComponentValue;
}

export interface ComponentValue {
  readonly definition: AnyComponent;
  readonly input: unknown;
}

/** Any resource whose value is `T`. */
export interface AnyResource<T = unknown> {
  readonly kind: 'resource';
  readonly name: string;
  /** Only for the compiler. */
  readonly [types]?: { value: T };
}

/** A kind of data of which an `Ecs` has one. Call it to get something to insert. */
export interface Resource<T> extends AnyResource<T> {
  (...value: Given<T>): ResourceValue;
}

export interface ResourceValue {
  readonly definition: AnyResource;
  readonly input: unknown;
}

/** A kind of message between systems. */
export interface EventType<T> {
  readonly kind: 'event';
  readonly name: string;
  /** Only for the compiler. */
  readonly [types]?: (value: T) => T;
}

export function checkName(name: unknown): string {
  if (typeof name !== 'string' || name === '') throw invalid('name', 'a string that is not empty', name);
  return name;
}

function define<Definition>(name: string, properties: object): Definition {
  const definition = (input: unknown): object => ({ definition, input });
  Object.defineProperty(definition, 'name', { value: checkName(name) });
  return Object.freeze(Object.assign(definition, properties)) as Definition;
}

/**
 * Defines a component. The name is for messages. An entity holds the very value that it is given, unless there is a
 * `create`, which makes each entity's value from what is given, and may throw to refuse it.
 */
export function component<T = void>(name: string): Component<T>;
export function component<T, Input = void>(name: string, create: (input: Input) => T): Component<T, Input>;
export function component(name: string, create: (input: unknown) => unknown = (input) => input): AnyComponent {
  return define(name, { kind: 'component', create: checkFunction(create, 'create'), fields: null });
}

/** Defines a component of numbers, with a default for each. Each field is kept in a typed array: see `Query.columns`. */
export function packedComponent<Field extends string>(
  name: string,
  defaults: Readonly<Record<Field, number>>,
): Component<Record<Field, number>, Partial<Record<Field, number>> | undefined, Readonly<Record<Field, Float64Array>>> {
  const fields = Object.keys(defaults ?? {}) as Field[];
  const base = { ...checkOptions(defaults, 'defaults', fields) };
  for (const field of fields) checkField(base[field], name, field);
  function create(given: Partial<Record<Field, number>> = {}): Record<Field, number> {
    const value: Record<Field, number> = { ...base };
    checkOptions(given, name, fields);
    for (const field of fields) if (given[field] !== undefined) value[field] = checkField(given[field], name, field);
    return value;
  }
  return define(name, { kind: 'component', create, fields });
}

/** Defines a resource. The name is for messages. */
export function resource<T>(name: string): Resource<T> {
  return define(name, { kind: 'resource' });
}

/** Defines a type of event. The name is for messages. */
export function event<T = void>(name: string): EventType<T> {
  return Object.freeze({ kind: 'event', name: checkName(name) });
}

type Definition = Pick<AnyComponent | AnyResource | EventType<unknown>, 'kind' | 'name'>;

const KINDS = { component: 'a component', resource: 'a resource', event: 'an event type' };

/** @internal */
export function checkDefinition<T extends Definition>(definition: T, kind: T['kind']): T {
  if (definition?.kind === kind) return definition;
  if (!Object.hasOwn(KINDS, definition?.kind)) throw invalid(kind, KINDS[kind], definition);
  throw new DunlinError('INVALID_ARGUMENT', `${definition.name} is ${KINDS[definition.kind]}, not ${KINDS[kind]}`);
}

/** @internal The definition behind something like `Health({ hp: 3 })`. */
export function definitionOf<T extends Definition>(given: { readonly definition: T }, kind: T['kind']): T {
  if (given?.definition) return checkDefinition(given.definition, kind);
  const example = typeof given === 'function' && 'kind' in given ? (given as Definition).name : 'Name';
  throw invalid(`a ${kind} to insert`, `the result of calling it, as in ${example}(value)`, given);
}

/** @internal A component's value, ready to be stored. */
export interface Prepared {
  readonly component: AnyComponent;
  readonly value: unknown;
}

/** @internal Does all that can fail in an insertion. */
export function prepare(values: readonly ComponentValue[]): Prepared[] {
  return values.map((given: ComponentValue): Prepared => {
    const component = definitionOf(given, 'component');
    return { component, value: component.create(given.input) };
  });
}
