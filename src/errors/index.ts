/** What kind of mistake a {@link DunlinError} reports. Codes are stable; messages may improve. */
export type DunlinErrorCode =
  /** An argument or option has the wrong type, is out of range or is unknown. */
  | 'INVALID_ARGUMENT'
  /** The call is not allowed at this moment, such as a step from inside a hook. */
  | 'INVALID_STATE'
  /** A file or saved world is cut short or malformed. */
  | 'INVALID_DATA'
  /** The body, collider, joint or entity no longer exists. */
  | 'REMOVED'
  /** A file, asset or resource does not exist or cannot be read. */
  | 'NOT_FOUND'
  /** The input is well formed, but nothing here handles it. */
  | 'UNSUPPORTED'
  /** The input is past a documented limit, or memory ran out. */
  | 'LIMIT_EXCEEDED';

/** The one error that Dunlin throws. Whatever threw it is unchanged and still usable. */
export class DunlinError extends Error {
  override readonly name = 'DunlinError';
  readonly code: DunlinErrorCode;

  constructor(code: DunlinErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

const LONGEST_DESCRIPTION = 80;
const MOST_ENTRIES = 6;

function spell(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth === 0) return '…';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items: unknown[] = Array.prototype.slice.call(value, 0, MOST_ENTRIES + 1);
    return `[${items.map((item, index) => (index < MOST_ENTRIES ? spell(item, depth - 1) : '…')).join(', ')}]`;
  }
  const entries = Object.entries(value).slice(0, MOST_ENTRIES);
  return `{ ${entries.map(([key, item]) => `${key}: ${spell(item, depth - 1)}`).join(', ')} }`;
}

/** Any value as a short piece of a message. */
export function describe(value: unknown): string {
  const text = spell(value, 2);
  return text.length > LONGEST_DESCRIPTION ? `${text.slice(0, LONGEST_DESCRIPTION)}…` : text;
}

/** The error for a bad argument: `radius must be a positive number, but got -1`. */
export function invalid(name: string, requirement: string, value: unknown): DunlinError {
  return new DunlinError('INVALID_ARGUMENT', `${name} must be ${requirement}, but got ${describe(value)}`);
}
