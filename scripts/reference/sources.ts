// Copies the built declarations, and adds the tags that only TypeDoc has a use for.
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { EntryPoint } from '../entry-points.js';
import { readDeclarations } from '../interface/exports.js';

/** Says that users know `BodyOf<World3>` as `Body`, from `dunlin/3d`. */
export interface PublicName {
  readonly generic: string;
  readonly module: string;
  readonly name: string;
}

export interface Sources {
  readonly files: string[];
  readonly tsconfig: string;
  readonly publicNames: PublicName[];
}

interface Insertion {
  readonly file: string;
  readonly at: number;
  readonly text: string;
}

/** `@interface` makes TypeDoc list an alias's members, with the types of its dimension filled in. */
function expansion(alias: ts.TypeAliasDeclaration, generic: ts.Symbol, checker: ts.TypeChecker): Insertion {
  const own = checker.getSymbolAtLocation(alias.name)?.getDocumentationComment(checker);
  const summary = ts.displayPartsToString(own?.length ? own : generic.getDocumentationComment(checker));
  return { file: alias.getSourceFile().fileName, at: alias.getStart(), text: `\n/** ${summary}\n@interface */\n` };
}

export function prepareSources(entryPoints: readonly EntryPoint[], folder: string): Sources {
  rmSync(folder, { recursive: true, force: true });
  cpSync('dist', folder, { recursive: true, filter: (file) => file.endsWith('.d.ts') || statSync(file).isDirectory() });
  const files = entryPoints.map(({ declarations }) => join(folder, declarations));
  const { checker, exports, isOurs } = readDeclarations(folder, entryPoints);

  const insertions = new Map<unknown, Insertion>();
  const publicNames: PublicName[] = [];
  for (const [module, members] of exports) {
    for (const { name, symbol } of members) {
      const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
      if (!alias || !ts.isTypeReferenceNode(alias.type)) continue;
      const generic: ts.Symbol | undefined = checker.getDeclaredTypeOfSymbol(symbol).symbol;
      if (!generic?.name.endsWith('Of') || !isOurs(generic.declarations?.[0])) continue;
      insertions.set(alias, expansion(alias, generic, checker));
      publicNames.push({ generic: generic.name, module, name });
    }
  }
  for (const [index, file] of files.entries()) {
    insertions.set(file, { file, at: 0, text: `/** @module ${entryPoints[index].name} */\n\n` });
  }
  for (const { file, at, text } of [...insertions.values()].sort((a, b) => b.at - a.at)) {
    const source = readFileSync(file, 'utf8');
    writeFileSync(file, source.slice(0, at) + text + source.slice(at));
  }

  const tsconfig = join(folder, 'tsconfig.json');
  const compilerOptions = { strict: true, module: 'NodeNext', target: 'ES2023', skipLibCheck: true };
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions }));
  return { files, tsconfig, publicNames };
}
