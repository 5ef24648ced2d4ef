// Reads the built declarations, where all that is marked @internal has gone.
import { join } from 'node:path';
import ts from 'typescript';
import type { EntryPoint } from '../entry-points.js';

export interface Export {
  readonly name: string;
  readonly symbol: ts.Symbol;
  /** False for a type, and for a class under `export type`. */
  readonly isValue: boolean;
}

export interface Declarations {
  readonly checker: ts.TypeChecker;
  /** By the name of the entry point. */
  readonly exports: ReadonlyMap<string, readonly Export[]>;
  /** Whether the package declares it, and not a library. */
  isOurs(declaration: ts.Node | undefined): boolean;
}

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  // Otherwise the order within a union depends on which file was read first.
  stableTypeOrdering: true,
};

export function readDeclarations(folder: string, entryPoints: readonly EntryPoint[]): Declarations {
  const fileOf = ({ declarations }: EntryPoint): string => join(folder, declarations);
  const program = ts.createProgram(entryPoints.map(fileOf), OPTIONS);
  const checker = program.getTypeChecker();

  const exportsOf = (entryPoint: EntryPoint): Export[] => {
    const source = program.getSourceFile(fileOf(entryPoint));
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${entryPoint.name} has no declarations at ${fileOf(entryPoint)}`);
    const values = checker.getTypeOfSymbol(module);
    return checker.getExportsOfModule(module).map((symbol) => ({
      name: symbol.name,
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      isValue: values.getProperties().includes(symbol) && !symbol.declarations?.some(ts.isTypeOnlyExportDeclaration),
    }));
  };

  return {
    checker,
    exports: new Map(entryPoints.map((entryPoint) => [entryPoint.name, exportsOf(entryPoint)])),
    isOurs: (declaration) =>
      declaration !== undefined && !declaration.getSourceFile().fileName.includes('/node_modules/'),
  };
}
