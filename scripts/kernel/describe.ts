// Reads out of the compiler what the host has to know about the kernel, so that nothing is typed twice.
import * as assemblyscript from 'assemblyscript';
import type { Transform } from 'assemblyscript/transform';

/** The records whose fields the host reads or writes. */
const RECORDS = [
  ...['World', 'Timing', 'Body', 'Collider', 'Pair', 'ActivePair', 'Manifold', 'Joint', 'RowSpec', 'Shape'],
  ...['Buffer', 'KeySet', 'Region', 'Chunk', 'WorldEvent', 'QueryFilter', 'RayHit', 'BatchRay'],
];

const CONSTANTS = [
  ...['EXCHANGE', 'SLOT_BYTES', 'WORLD', 'WORLD_END', 'STATE_REGION', 'SCRATCH', 'FIRST_WORKSPACE'],
  ...['MAX_FACE_CORNERS', 'MAX_JOINT_ROWS', 'MAX_PAIRS', 'MAX_THREADS', 'UNLISTED'],
];

export interface KernelDescription {
  /** For each record, the offset of each field in bytes, and its `size`. */
  layouts: Record<string, Record<string, number>>;
  enums: Record<string, Record<string, number>>;
  constants: Record<string, number>;
  /** Each exported function as a TypeScript method signature. */
  signatures: string[];
}

function layoutOf(record: assemblyscript.Class): Record<string, number> {
  const layout: Record<string, number> = {};
  for (const [name, member] of record.members ?? []) {
    const field = member instanceof assemblyscript.PropertyPrototype ? member.instance : null;
    if (field?.isField && !/padding/i.test(name)) layout[name] = field.memoryOffset;
  }
  return { ...layout, size: record.nextMemoryOffset };
}

function signatureOf(name: string, callable: assemblyscript.Function): string {
  const { parameterTypes, returnType } = callable.signature;
  const parameters = parameterTypes.map(
    (type: assemblyscript.Type, index: number): string =>
      `${callable.getParameterName(index)}: ${type.toString() === 'bool' ? 'boolean' : 'number'}`,
  );
  return `${name}(${parameters.join(', ')}): ${returnType.toString() === 'void' ? 'void' : 'number'};`;
}

/** The whole number that a declaration spells out, or NaN. */
function literalOf(variable: assemblyscript.VariableLikeElement): number {
  const text = variable.initializerNode?.range.toString() ?? '';
  return /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
}

function valuesOf(enumeration: assemblyscript.Enum): Record<string, number> {
  const values: Record<string, number> = {};
  let next = 0;
  for (const member of (enumeration.members?.values() ?? []) as Iterable<assemblyscript.EnumValue>) {
    values[member.name] = member.initializerNode ? literalOf(member) : next;
    next = values[member.name] + 1;
  }
  return values;
}

function describe(program: assemblyscript.Program): KernelDescription {
  const description: KernelDescription = { layouts: {}, enums: {}, constants: {}, signatures: [] };
  for (const element of program.elementsByName.values()) {
    if (element.internalName.startsWith('~lib/')) continue;
    if (element instanceof assemblyscript.ClassPrototype && RECORDS.includes(element.name)) {
      description.layouts[element.name] = layoutOf(
        program.resolver.resolveClass(element, null) as assemblyscript.Class,
      );
    } else if (element instanceof assemblyscript.Enum) {
      description.enums[element.name] = valuesOf(element);
    } else if (element instanceof assemblyscript.Global && CONSTANTS.includes(element.name)) {
      description.constants[element.name] = literalOf(element);
    }
  }
  for (const [name, element] of program.filesByName.get('index')?.exports ?? []) {
    if (!(element instanceof assemblyscript.FunctionPrototype)) continue;
    description.signatures.push(
      signatureOf(name, program.resolver.resolveFunction(element, null) as assemblyscript.Function),
    );
  }
  return description;
}

/** A compiler transform that hands the description to `receive`. */
export function describeProgram(receive: (description: KernelDescription) => void): Transform {
  let program: assemblyscript.Program;
  return {
    afterInitialize(initialized: assemblyscript.Program): void {
      program = initialized;
    },
    afterCompile: (): void => receive(describe(program)),
  } as unknown as Transform;
}
