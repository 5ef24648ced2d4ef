import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RELEASE } from '../../src/world/state/history.js';

// With a stale number, a new release would read the history that an older one saved as if it were its own.
test("a saved world's fingerprint names the package's version", () => {
  expect(RELEASE).toBe(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
});
