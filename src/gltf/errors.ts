import { DunlinError } from '../errors/index.js';

export function malformed(message: string): DunlinError {
  return new DunlinError('INVALID_DATA', message);
}

/** `error` with the place where it happened in front. Anything but a `DunlinError` passes as it is. */
export function located(place: string, error: unknown): unknown {
  if (!(error instanceof DunlinError)) return error;
  return new DunlinError(error.code, `${place}: ${error.message}`, { cause: error });
}

/** Runs `build` on values from a file, so that an argument it refuses is reported as a fault of the file at `place`. */
export function blaming<Result>(place: string, build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    const refused = error instanceof DunlinError && error.code === 'INVALID_ARGUMENT';
    throw located(place, refused ? malformed(error.message) : error);
  }
}
