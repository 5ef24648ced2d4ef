import { expect, test } from 'vitest';
import { checkRegisters, promoteRegisters, registerPlacer } from '../../scripts/kernel/registers.js';

const addressIn = (source) => Number(/changetype<\w+>\((\d+)\)/.exec(source)[1]);
const record = addressIn(registerPlacer()('const arm = registers<WideVector>();'));
const moduleOf = (body) => `(module\n (func $solve (param $at i32)\n  ${body}\n )\n)`;

test('each record gets an address of its own, also across files', () => {
  const place = registerPlacer();
  const [first, second] = ['registers<Side>(12 * 16);', 'registers<Side>();'].map((call) => place(`const a = ${call}`));
  expect(addressIn(second) - addressIn(first)).toBeGreaterThanOrEqual(512);
});

test('a word is one local, however its address is split, and memory is left alone', () => {
  const text = promoteRegisters(
    moduleOf(`(v128.store offset=16 (i32.const ${record}) (v128.load (i32.const 2048)))
      (v128.store (local.get $at) (v128.load (i32.const ${record + 16})))`),
  );
  const name = `$register${record + 16}`;
  expect(text).toContain(`(local ${name} v128)`);
  expect(text).toContain(`(local.set ${name} (v128.load (i32.const 2048)))`);
  expect(text).toContain(`(v128.store (local.get $at) (local.get ${name}))`);
  expect(() => checkRegisters(text)).not.toThrow();
});

test('registers cannot cross a call, or be read in part', () => {
  expect(() => promoteRegisters(moduleOf(`(drop (v128.load (i32.const ${record})))`))).toThrow(
    /\$solve.*does not write/,
  );
  for (const use of [`(call $other (i32.const ${record}))`, `(drop (f32.load (i32.const ${record})))`]) {
    expect(() => checkRegisters(promoteRegisters(moduleOf(use)))).toThrow(/\$solve.*passes on the address/);
  }
});
