import { invalid } from '../errors/index.js';
import { checkBoolean, checkOptions, checkRange } from '../input/checks.js';
import type { Configured } from './types.js';

/** Checks one setting. It is given undefined for one that was left out. */
export type Rule<T> = (value: unknown, name: string, lengthUnit: number) => T;
export type Rules<Config> = { readonly [Key in keyof Config]: Rule<Config[Key]> };

/** Far past any game's needs, and small enough for no product of settings to overflow. */
export const LARGEST_SETTING = 1e9;

/** A number whose unit holds no length. */
export function plain(standard: number, high: number = LARGEST_SETTING): Rule<number> {
  return (value: unknown = standard, name: string = ''): number => checkRange(value, name, 0, high);
}

/** A length, a speed or an acceleration. Its default is for metres, and follows the world's unit. */
export function metric(standard: number, high: number = LARGEST_SETTING): Rule<number> {
  return (value: unknown, name: string, lengthUnit: number): number =>
    checkRange(value === undefined ? standard * lengthUnit : value, name, 0, high);
}

/** A limit on a speed or an acceleration, which may be infinite. JSON writes that as null. */
export function limit(rule: (standard: number, high: number) => Rule<number>, standard: number): Rule<number> {
  const check = rule(standard, Infinity);
  return (value: unknown, name: string, lengthUnit: number): number =>
    check(value === null ? Infinity : value, name, lengthUnit);
}

export function required(low: number = 0, high: number = LARGEST_SETTING): Rule<number> {
  return (value: unknown, name: string): number => checkRange(value, name, low, high);
}

/** A number, or by default null. */
export function optional(value: unknown, name: string): number | null {
  return value === undefined || value === null ? null : checkRange(value, name, 0, LARGEST_SETTING);
}

export function flag(standard: boolean): Rule<boolean> {
  return (value: unknown = standard, name: string = ''): boolean => checkBoolean(value, name);
}

/** Checked settings. Each change makes a new frozen object, so actions and snapshots keep them by reference. */
export class Settings<Config extends object> {
  values!: Config;
  private given: object = {};
  private lengthUnit = 1;
  private view: Config | null = null;
  private readonly owner: string;
  private readonly rules: Rules<Config>;

  constructor(owner: string, rules: Rules<Config>, given: object) {
    this.owner = owner;
    this.rules = rules;
    this.replace(given);
  }

  replace(given: object): void {
    const keys = Object.keys(this.rules) as (keyof Config & string)[];
    const options = checkOptions(given, `the config of ${this.owner}`, keys) as Partial<Config>;
    const entries = keys.map((key): unknown[] => [key, this.rules[key](options[key], key, this.lengthUnit)]);
    this.values = Object.freeze(Object.fromEntries(entries));
    this.given = Object.fromEntries(entries.filter(([key]): boolean => options[key as keyof Config] !== undefined));
  }

  useLengthUnit(lengthUnit: number): void {
    if (lengthUnit === this.lengthUnit) return;
    this.lengthUnit = lengthUnit;
    this.replace(this.given);
  }

  /** An object that reads like the values, and checks what is assigned to its fields. */
  editable(): Config {
    if (this.view) return this.view;
    const view = {} as Config;
    for (const key in this.rules) {
      Object.defineProperty(view, key, {
        enumerable: true,
        get: (): unknown => this.values[key],
        set: (value: unknown): void => {
          if (value === undefined) throw invalid(key, 'given', value);
          this.replace({ ...this.given, [key]: value });
        },
      });
    }
    Object.defineProperty(view, Symbol.for('nodejs.util.inspect.custom'), { value: (): Config => this.values });
    this.view = Object.preventExtensions(view);
    return view;
  }
}

/** The settings of a built-in basis or action. */
export abstract class Configurable<Config extends object, Options extends object> implements Configured<Config> {
  /** @internal */
  protected settings: Settings<Config>;

  /** @internal */
  protected constructor(owner: string, rules: Rules<Config>, options: Options) {
    this.settings = new Settings(owner, rules, options);
  }

  /** Assign to one field, or assign a whole new config, in which what is left out takes its default. Both are checked. */
  get config(): Config {
    return this.settings.editable();
  }

  set config(options: Options | Config) {
    this.settings.replace(options);
  }

  frozenConfig(): Readonly<Config> {
    return this.settings.values;
  }

  useLengthUnit(lengthUnit: number): void {
    this.settings.useLengthUnit(lengthUnit);
  }
}

/** The config of any basis or action, as an object that later changes do not reach. */
export function freezeConfig<Config>(part: Configured<Config>): Config {
  if (part.frozenConfig) return part.frozenConfig();
  return typeof part.config === 'object' && part.config !== null ? Object.freeze({ ...part.config }) : part.config;
}

export function restoreConfig<Config>(part: Configured<Config>, saved: Config): void {
  if (!part.frozenConfig && typeof saved === 'object' && saved !== null) {
    if (!Object.isFrozen(part.config)) Object.assign(part.config as object, saved);
    else part.config = saved;
  } else if (freezeConfig(part) !== saved) part.config = saved;
}
