import type { Controller, GUI } from 'lil-gui';

/** A control for a value that the world keeps. It holds no copy, and so follows a rewind. */
export function addLive<T>(
  panel: GUI,
  name: string,
  get: () => T,
  set: (value: T) => void,
  ...range: number[]
): Controller {
  const holder: Record<string, T> = Object.defineProperty({}, name, { get, set });
  return panel.add(holder, name, ...range);
}

/** `airAcceleration` becomes `air acceleration`. */
export function inWords(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}
