// Compiles a kernel on first use, and finds it a memory.
import { inflateSync } from 'fflate/browser';
import { DunlinError } from '../../errors/index.js';
import type { KernelBuild } from './build.js';

/** In pages of 64 KB: just under 2 GB. */
const MOST_PAGES = 32767;
const FIRST_PAGES = 16;
/** How the binary declares its memory: "memory", the kind of import, and a flag for "has a maximum". */
const MEMORY_IMPORT = 'memory\x02\x01';
/** The imports lie within this many bytes of the start. */
const HEAD_BYTES = 2048;
const SHARED_WITH_MAXIMUM = 3;

const plainModules = new WeakMap<KernelBuild, WebAssembly.Module>();
const sharedModules = new WeakMap<KernelBuild, WebAssembly.Module>();
/** The zeroed memories of disposed worlds. The collector may take them as well. */
const spareMemories: WeakRef<WebAssembly.Memory>[] = [];

/** The binary is packed, since as plain text it would compress a sixth worse and be five times as long to parse. */
function unpack(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  return inflateSync(packed) as Uint8Array<ArrayBuffer>;
}

function compile(build: KernelBuild, isShared: boolean): WebAssembly.Module {
  const bytes = unpack(build.binary);
  if (isShared) {
    // One flag is all that tells the threaded kernel from the plain one.
    const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
    bytes[head.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length - 1] = SHARED_WITH_MAXIMUM;
  }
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
