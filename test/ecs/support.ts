import { component, DunlinError } from 'dunlin/ecs';
import { expect } from 'vitest';

export const Health = component<{ hp: number }>('Health');
export const Name = component<string>('Name');
export const Frozen = component('Frozen');

export function expectRefusal(call: () => unknown, code: string, message: RegExp) {
  let error: unknown;
  try {
    call();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(DunlinError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
}

export function run(ecs, frames: number) {
  for (let frame = 0; frame < frames; frame++) ecs.update(1 / 60);
}

/** Adds a system that notes what `look` gives, and returns a function that updates and gives that. */
export function watch(ecs, look, options = {}) {
  let seen: unknown;
  ecs.addSystem(
    'update',
    (context) => {
      seen = look(context);
    },
    options,
  );
  return () => {
    seen = undefined;
    ecs.update(1 / 60);
    return seen;
  };
}

export const firsts = (query) => [...query].map(([first]) => first);
