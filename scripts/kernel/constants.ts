// V8 builds a vector constant from two integers, in four instructions, each time that it needs one. A load is one.

/** Between the compiler's own data and the first workspace: see kernel/memory/addresses.ts. */
const POOL = 24576;
const POOL_END = 32768;
const CONSTANT = /\(v128\.const i32x4 ([^)]+)\)/g;
/** These take one instruction anyway. */
const CHEAP = /^((0x00000000 ?){4}|(0xffffffff ?){4})$/;

/** Takes a module as WebAssembly text, and moves the vector constants of its functions into its memory. */
export function poolConstants(text: string): string {
  const addresses = new Map<string, number>();
  const start = text.indexOf('\n (func ');
  const functions = text.slice(start).replace(CONSTANT, (match: string, lanes: string): string => {
    if (CHEAP.test(lanes)) return match;
    if (!addresses.has(lanes)) addresses.set(lanes, POOL + 16 * addresses.size);
    return `(v128.load (i32.const ${addresses.get(lanes)}))`;
  });
  if (POOL + 16 * addresses.size > POOL_END) throw new Error('The kernel has too many vector constants');
  const words = Uint32Array.from([...addresses.keys()].join(' ').split(' '), Number);
  const bytes = Buffer.from(words.buffer).toString('hex').replace(/../g, '\\$&');
  return `${text.slice(0, start)}\n (data (i32.const ${POOL}) "${bytes}")${functions}`;
}
