// Finds the calls of embeddedAsset and embeddedPath in a module, which may still be TypeScript.
import { tsPlugin } from '@sveltejs/acorn-typescript';
import { type AnyNode, type CallExpression, Parser } from 'acorn';

/** Which argument of each function is the module's URL. The file follows it. */
const URL_ARGUMENT: Map<string | undefined, number> = new Map([
  ['embeddedAsset', 1],
  ['embeddedPath', 0],
]);

export interface Call {
  embeds: boolean;
  /** Whether the function is certainly ours, and not just named like it. */
  isOurs: boolean;
  line: number;
  /** Where `import.meta.url` is in the code, if that is what was passed. */
  url?: { start: number; end: number };
  /** The file, if it is a plain string. */
  file?: string;
}

function* walk(node: AnyNode): Generator<AnyNode> {
  yield node;
  for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') yield* walk(child);
}

/** Looks through `as`, `satisfies` and `!`, and through the `(0, f)` that compilers write. */
function unwrap(node: AnyNode | undefined): AnyNode | undefined {
  if (node?.type === 'SequenceExpression') return unwrap(node.expressions.at(-1));
  return node?.type.startsWith('TS') && 'expression' in node ? unwrap(node.expression as AnyNode) : node;
}

function textOf(argument: AnyNode | undefined): string | undefined {
  const node = unwrap(argument);
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

const nameOf = (node: AnyNode | undefined): string | undefined => (node?.type === 'Identifier' ? node.name : undefined);

function isModuleUrl(node: AnyNode | undefined): node is AnyNode {
  return node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && nameOf(node.property) === 'url';
}

interface Binding {
  /** The name under which it was exported; nothing for a whole module. */
  exported?: string;
  isOurs: boolean;
}

/** What each imported name stands for. Imports from elsewhere count too, since a game may re-export ours. */
function findBindings(nodes: AnyNode[]): Map<string | undefined, Binding> {
  const bindings = new Map<string | undefined, Binding>();
  for (const node of nodes) {
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const exported = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : undefined;
        bindings.set(specifier.local.name, { exported, isOurs: node.source.value === 'dunlin/assets' });
      }
    } else if (node.type === 'ObjectPattern') {
      // As in `const { embeddedAsset } = await import(…)`.
      for (const property of node.properties) {
        if (property.type !== 'Property' || !URL_ARGUMENT.has(nameOf(property.key)) || !nameOf(property.value))
          continue;
        bindings.set(nameOf(property.value), { exported: nameOf(property.key), isOurs: false });
      }
    }
  }
  return bindings;
}

function readCall(node: CallExpression, bindings: Map<string | undefined, Binding>): Call[] {
  const callee = unwrap(node.callee);
  const isMember = callee?.type === 'MemberExpression';
  const binding = bindings.get(nameOf(isMember ? callee.object : callee));
  const name = isMember ? nameOf(callee.property) : binding?.exported;
  const position = URL_ARGUMENT.get(name);
  if (position === undefined) return [];
  const [url, file] = node.arguments.slice(position);
  const module = unwrap(url);
  return [
    {
      embeds: name === 'embeddedAsset',
      isOurs: binding?.isOurs ?? false,
      line: node.loc?.start.line ?? 0,
      url: isModuleUrl(module) ? module : undefined,
      file: textOf(file),
    },
  ];
}

export function findCalls(code: string, fileName: string): Call[] {
  // In a .ts file, `<T>value` is a cast and not an element.
  const parser = Parser.extend(tsPlugin({ jsx: !/\.[cm]?ts$/.test(fileName) }));
  const nodes = [...walk(parser.parse(code, { sourceType: 'module', ecmaVersion: 'latest', locations: true }))];
  const bindings = findBindings(nodes);
  return nodes.flatMap((node) => (node.type === 'CallExpression' ? readCall(node, bindings) : []));
}
