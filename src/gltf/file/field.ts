import { type DunlinError, describe } from '../../errors/index.js';
import { Quat, Vec3 } from '../../math/index.js';
import { malformed } from '../errors.js';

/** glTF's numbers are 32-bit floats. */
const LARGEST = 3.5e38;

function isFloat(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= LARGEST;
}

/**
 * A place in a file's JSON, which is not trusted. Each reader returns a value of the right kind, or its fallback when
 * the place is empty, or throws an error with the path: `nodes[3].scale must be 3 numbers, but is "big"`.
 */
export class Field {
  readonly value: unknown;
  readonly key: string | number;
  private readonly parent: Field | undefined;

  constructor(value: unknown, key: string | number = '', parent?: Field) {
    // Exporters write null for "not set", and JSON.stringify writes it for an infinite bound.
    this.value = value ?? undefined;
    this.key = key;
    this.parent = parent;
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get path(): string {
    const above = this.parent?.path ?? '';
    if (typeof this.key === 'number') return `${above}[${this.key}]`;
    return above === '' ? this.key : `${above}.${this.key}`;
  }

  /** This field if it exists, to be followed by `?.`. */
  get optional(): Field | undefined {
    return this.exists ? this : undefined;
  }

  mustBe(requirement: string): DunlinError {
    const found = this.exists ? describe(this.value) : 'missing';
    return malformed(`${this.path || 'the JSON'} must be ${requirement}, but is ${found}`);
  }

  /** A member of this object. An absent object has only absent members. */
  get(key: string): Field {
    if (!this.exists) return new Field(undefined, key, this);
    if (typeof this.value !== 'object' || Array.isArray(this.value)) throw this.mustBe('an object');
    return new Field((this.value as Record<string, unknown>)[key], key, this);
  }

  extension(name: string): Field {
    return this.get('extensions').get(name);
  }

  /** The length of this list. An absent list is empty. */
  get length(): number {
    if (this.exists && !Array.isArray(this.value)) throw this.mustBe('a list');
    return this.exists ? (this.value as unknown[]).length : 0;
  }

  at(index: number): Field {
    return new Field(index < this.length ? (this.value as unknown[])[index] : undefined, index, this);
  }

  items(): Field[] {
    return Array.from({ length: this.length }, (_, index) => this.at(index));
  }

  /** This value as an index into `list`. */
  indexIn(list: Field): number {
    const index = this.integer();
    if (index < list.length) return index;
    const range = list.length === 0 ? `the file has no ${list.path}` : `${list.path} ends at index ${list.length - 1}`;
    throw malformed(`${this.path} is ${index}, but ${range}`);
  }

  /** The object in `list` that this index points at. */
  lookUp(list: Field): Field {
    const entry = list.at(this.indexIn(list));
    if (!entry.exists) throw entry.mustBe('an object');
    return entry;
  }

  number(fallback?: number): number {
    return this.checked(fallback, 'a finite number', isFloat);
  }

  positive(fallback?: number): number {
    return this.checked(fallback, 'a finite number above 0', (value) => isFloat(value) && value > 0);
  }

  nonNegative(fallback?: number): number {
    return this.checked(fallback, 'a finite number, 0 or more', (value) => isFloat(value) && value >= 0);
  }

  integer(fallback?: number): number {
    return this.checked(
      fallback,
      'a whole number, 0 or more',
      (value) => Number.isInteger(value) && Number(value) >= 0,
    );
  }

  boolean(fallback: boolean): boolean {
    return this.checked(fallback, 'true or false', (value) => typeof value === 'boolean');
  }

  string(fallback?: string): string {
    return this.checked(fallback, 'a string', (value) => typeof value === 'string');
  }

  choice<Choice>(choices: readonly Choice[], fallback?: Choice): Choice {
    const value = (this.value ?? fallback) as Choice;
    if (!choices.includes(value)) throw this.mustBe(`one of ${choices.map(describe).join(', ')}`);
    return value;
  }

  numbers(count: number): number[] {
    const fits = (value: unknown): boolean => Array.isArray(value) && value.length === count && value.every(isFloat);
    return this.checked<number[]>(undefined, `${count} finite numbers`, fits);
  }

  vector(fallback?: Vec3): Vec3 {
    return this.exists || !fallback ? Vec3.fromArray(this.numbers(3)) : fallback;
  }

  /** A unit quaternion; the identity when absent. */
  rotation(): Quat {
    if (!this.exists) return Quat.IDENTITY;
    const rotation = Quat.fromArray(this.numbers(4));
    if (rotation.lengthSquared() < 1e-12) throw this.mustBe('a unit quaternion');
    return rotation.normalize();
  }

  private checked<Value>(fallback: Value | undefined, requirement: string, test: (value: unknown) => boolean): Value {
    if (!this.exists && fallback !== undefined) return fallback;
    if (!test(this.value)) throw this.mustBe(requirement);
    return this.value as Value;
  }
}
