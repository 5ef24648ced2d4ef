// Reads who imports what.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

export interface Import {
  /** A file, from the project's root, or the name of a package as written. */
  target: string;
  isPackage: boolean;
  /** `type` leaves nothing in the build, and `lazy` is `import()`. */
  kind: 'value' | 'type' | 'lazy';
  line: number;
}

/** The imports of each file, by its path from the project's root. */
export type Graph = Map<string, Import[]>;

const NOT_SOURCE: string[] = ['node_modules', 'build', 'dist'];

function listSources(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return NOT_SOURCE.includes(entry.name) ? [] : listSources(root, path);
    return path.endsWith('.ts') ? [path] : [];
  });
}

/** `import { type A }` counts as a value import: with `verbatimModuleSyntax` it still loads the module. */
function importIn(node: ts.Node): [specifier: ts.Node | undefined, kind: Import['kind']] | undefined {
  if (ts.isImportDeclaration(node)) {
    return [node.moduleSpecifier, node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword ? 'type' : 'value'];
  }
  if (ts.isExportDeclaration(node)) return [node.moduleSpecifier, node.isTypeOnly ? 'type' : 'value'];
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return [node.argument.literal, 'type'];
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    return [node.arguments[0], 'lazy'];
  }
  return undefined;
}

function readImports(root: string, file: string): Import[] {
  const source = ts.createSourceFile(file, readFileSync(join(root, file), 'utf8'), ts.ScriptTarget.Latest);
  const imports: Import[] = [];
  const visit = (node: ts.Node): void => {
    const [specifier, kind] = importIn(node) ?? [];
    if (specifier && kind && ts.isStringLiteralLike(specifier)) {
      const isPackage = !specifier.text.startsWith('.');
      const target = isPackage
        ? specifier.text
        : posix.join(posix.dirname(file), specifier.text).replace(/\.js$/, '.ts');
      const line = source.getLineAndCharacterOfPosition(specifier.getStart(source)).line + 1;
      imports.push({ target, isPackage, kind, line });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return imports;
}

export function readGraph(root: string, folders: string[]): Graph {
  const files = folders.flatMap((folder) => listSources(root, folder)).sort();
  return new Map(files.map((file) => [file, readImports(root, file)]));
}
