// Compiles the kernel for one dimension.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { poolConstants } from './constants.js';
import { describeProgram, type KernelDescription } from './describe.js';
import { checkRegisters, promoteRegisters, registerPlacer } from './registers.js';

export type DimensionName = '2d' | '3d';

export interface CompiledKernel {
  binary: Uint8Array;
  description: KernelDescription;
}

/**
 * The kernel is plain TypeScript with two conventions, which become AssemblyScript here. An import from
 * `#solver/bundle` means `solver/3d/bundle` or `solver/2d/bundle`. A function whose doc comment ends in `@inline` is
 * always inlined, since TypeScript allows no decorator there. The last rule tells the compiler that a loop's
 * condition has ruled out null, which it forgets by the increment. Line numbers are kept.
 */
function translate(source: string, file: string, root: string, dimension: DimensionName): string {
  return source
    .replace(/from '#(\w+)\/([\w-]+)'/g, (_match: string, folder: string, name: string): string => {
      const path = relative(dirname(file), join(root, folder, dimension, name)).replaceAll('\\', '/');
      return `from './${path}'`;
    })
    .replace(/@inline(\s*\*\/\s*)((?:export )?function )/g, '$1@inline $2')
    .replace(/(; \w+ = )(\w+)\.next(?=[),])/g, '$1$2!.next');
}

const FLAGS = [
  ...['--runtime', 'stub', '--enable', 'simd,threads', '--importMemory', '--noExportMemory'],
  ...['--memoryBase', '16384', '--initialMemory', '1', '--maximumMemory', '32767'],
  // Neither applies: records export no JavaScript types (112), and the kernel is never built for 64 bits (201).
  ...['--disableWarning', '112', '--disableWarning', '201'],
];
const RELEASE = ['--optimizeLevel', '0', '--noAssert'];
const DEBUG = ['--optimizeLevel', '1'];

/** Just enough to turn every access to registers into one at a constant address. */
const PROPAGATION = [
  ...['remove-unused-module-elements', 'simplify-globals', 'inlining', 'precompute-propagate', 'remove-unused-names'],
  ...['dce', 'simplify-locals', 'vacuum', 'merge-blocks', 'precompute-propagate', 'simplify-locals', 'vacuum'],
];

const { Features } = binaryen;
const FEATURES =
  Features.SIMD128 |
  Features.Atomics |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.NontrappingFPToInt |
  Features.MutableGlobals;

/** Makes the release build out of one that is not optimised. Names let a profiler show the kernel's functions. */
function optimize(binary: Uint8Array): Uint8Array {
  binaryen.setDebugInfo(Boolean(process.env.DUNLIN_NAMES));
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(12);
  binaryen.setFlexibleInlineMaxSize(70);
  binaryen.setOneCallerInlineMaxSize(200);
  // The first kilobyte holds nothing, which lets a constant that is added to an address move into the instruction.
  binaryen.setLowMemoryUnused(true);
  const plain = binaryen.readBinary(binary);
  plain.setFeatures(FEATURES);
  plain.runPasses(PROPAGATION);
  const module = binaryen.parseText(poolConstants(promoteRegisters(plain.emitText())));
  module.setFeatures(FEATURES);
  module.optimize();
  // A second round finds what the first has laid open.
  module.optimize();
  checkRegisters(module.emitText());
  return module.emitBinary();
}

export async function compileKernel(root: string, dimension: DimensionName, isDebug: boolean): Promise<CompiledKernel> {
  let binary: Uint8Array | undefined;
  let description: KernelDescription | undefined;
  const place = isDebug ? (source: string): string => source : registerPlacer();
  const { error, stderr } = await asc.main(
    ['index.ts', '--baseDir', root, '--outFile', 'kernel.wasm', ...FLAGS, '--debug', ...(isDebug ? DEBUG : RELEASE)],
    {
      readFile(name: string, base: string): string | null {
        const file = join(base, name);
        return existsSync(file) ? translate(place(readFileSync(file, 'utf8')), file, root, dimension) : null;
      },
      writeFile(name: string, contents: Uint8Array | string): void {
        if (name.endsWith('.wasm')) binary = contents as Uint8Array;
      },
      transforms: [
        describeProgram((result: KernelDescription): void => {
          description = result;
        }),
      ],
    },
  );
  if (error || !binary || !description)
    throw new Error(`The ${dimension} kernel does not compile:\n${stderr}${error?.message}`);
  return { binary: isDebug ? binary : optimize(binary), description };
}
