// Compiles a kernel on first use, and finds it a memory.
import { DunlinError } from '../../errors/index.js';
import type { KernelBuild } from './build.js';

/** In pages of 64 KB: just under 2 GB. */
const MOST_PAGES = 32767;
const FIRST_PAGES = 16;
/** How the binary declares its memory: "memory", the kind of import, and a flag for "has a maximum". */
const MEMORY_IMPORT = '6d656d6f72790201';
const SHARED_WITH_MAXIMUM = 3;

const plainModules = new WeakMap<KernelBuild, WebAssembly.Module>();
const sharedModules = new WeakMap<KernelBuild, WebAssembly.Module>();
/** The zeroed memories of disposed worlds. The collector may take them as well. */
const spareMemories: WeakRef<WebAssembly.Memory>[] = [];

/** The binary is in hexadecimal, which compresses a fifth smaller than base64. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const codes = new TextEncoder().encode(text);
  const bytes = new Uint8Array(codes.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    const high = codes[2 * index];
    const low = codes[2 * index + 1];
    bytes[index] = 16 * ((high & 15) + 9 * (high >> 6)) + (low & 15) + 9 * (low >> 6);
  }
  return bytes;
}

function compile(build: KernelBuild, isShared: boolean): WebAssembly.Module {
  const bytes = decode(build.binary);
  // One flag is all that tells the threaded kernel from the plain one.
  if (isShared) bytes[(build.binary.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length) / 2 - 1] = SHARED_WITH_MAXIMUM;
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    const message = 'Dunlin needs WebAssembly with SIMD, and a Content-Security-Policy that allows wasm-unsafe-eval';
    throw new DunlinError('UNSUPPORTED', message, { cause });
  }
}

export function moduleOf(build: KernelBuild, isShared: boolean): WebAssembly.Module {
  const modules = isShared ? sharedModules : plainModules;
  const module = modules.get(build) ?? compile(build, isShared);
  modules.set(build, module);
  return module;
}

export function takeMemory(isShared: boolean): WebAssembly.Memory {
  while (!isShared && spareMemories.length > 0) {
    const spare = spareMemories.pop()?.deref();
    if (spare) return spare;
  }
  try {
    return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES, shared: isShared });
  } catch (cause) {
    const message = 'there is no memory for another world; call dispose() on those that are no longer needed';
    throw new DunlinError('LIMIT_EXCEEDED', message, { cause });
  }
}

export function returnMemory(memory: WebAssembly.Memory, bytesInUse: number): void {
  new Uint8Array(memory.buffer, 0, bytesInUse).fill(0);
  spareMemories.push(new WeakRef(memory));
}
