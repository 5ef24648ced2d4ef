// AssemblyScript has no records by value, so a temporary vector would live in memory. A record that the kernel declares
// with `registers` gets an address that no memory has. Once the optimiser has inlined its methods, every access is at
// a constant address, and becomes one to a local of its function.

const FIRST_ADDRESS = 0x7ff00000;
const RECORD_BYTES = 512;
const FUNCTION = /^ \(func .*?^ \)/gms;
const ACCESS = /\(v128\.(load|store)(?: offset=(\d+))?\s+\(i32\.const (\d+)\)/g;

/** Hands out addresses for one compilation. */
export function registerPlacer(): (source: string) => string {
  let next = FIRST_ADDRESS;
  return (source: string): string =>
    source.replace(/= registers<(\w+)>\(.*\);/g, (_match: string, record: string): string => {
      next += RECORD_BYTES;
      return `= changetype<${record}>(${next});`;
    });
}

const isRegister = (address: string): boolean => Number(address) >= FIRST_ADDRESS && Number(address) < 0x7ff80000;

const headOf = (text: string): string => text.slice(0, text.indexOf('\n'));

/** Takes one function as WebAssembly text. */
function promoteIn(text: string): string {
  const read = new Set<string>();
  const written = new Set<string>();
  const body = text.replace(ACCESS, (match: string, access: string, offset = '0', address: string): string => {
    if (!isRegister(address)) return match;
    const local = `$register${Number(address) + Number(offset)}`;
    (access === 'load' ? read : written).add(local);
    return `(local.${access === 'load' ? 'get' : 'set'} ${local}`;
  });
  if ([...read].some((local: string): boolean => !written.has(local))) {
    throw new Error(`${headOf(text)} reads registers that it does not write; inline it into the function that does`);
  }
  return body.replace('\n', `\n${[...written].map((local: string): string => `(local ${local} v128)`).join('')}`);
}

/** Takes a module as WebAssembly text. */
export function promoteRegisters(text: string): string {
  return text.replace(FUNCTION, promoteIn);
}

/** Takes the optimised module as text, in which no address of registers may be left. */
export function checkRegisters(text: string): void {
  for (const [body] of text.matchAll(FUNCTION)) {
    if (![...body.matchAll(/\(i32\.const (\d+)\)/g)].some(([, value]): boolean => isRegister(value))) continue;
    throw new Error(`${headOf(body)} passes on the address of registers, or reads part of a word or a varying one`);
  }
}
