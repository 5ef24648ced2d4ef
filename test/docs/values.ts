// Compares a value with the literal that a page gives for it.
import ts from 'typescript';

const WORDS: Record<string, unknown> = {
  true: true,
  false: false,
  null: null,
  undefined,
  NaN: Number.NaN,
  Infinity,
  '-Infinity': -Infinity,
};

/** Half a unit of the last digit written. */
function tolerance(written: string): number {
  const [digits, exponent = '0'] = written.split(/e/i);
  return Number(`0.5e${Number(exponent) - (digits.split('.')[1]?.length ?? 0)}`);
}

/** Lists, typed arrays, sets, vectors and matrices are all written as arrays. */
function asList(value: unknown): unknown[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  if ('toArray' in value) return Array.from((value as { toArray(): unknown[] }).toArray());
  const axes = ['x', 'y', 'z', 'w'].filter((axis) => axis in value);
  return axes.length > 0 ? axes.map((axis) => Reflect.get(value, axis)) : undefined;
}

type Matcher = (value: unknown) => boolean;

function matcherOf(literal: ts.Node): Matcher {
  const text = literal.getText();
  if (Object.hasOwn(WORDS, text)) return (value) => Object.is(value, WORDS[text]);
  if (ts.isStringLiteralLike(literal)) return (value) => value === literal.text;
  if (/^-?[\d_]*\.?\d+(e[-+]?\d+)?$/i.test(text)) {
    const written = text.replaceAll('_', '');
    return (value) => typeof value === 'number' && Math.abs(value - Number(written)) <= tolerance(written) * (1 + 1e-9);
  }
  if (ts.isArrayLiteralExpression(literal)) {
    const items = literal.elements.map(matcherOf);
    return (value) => {
      const list = asList(value);
      return list?.length === items.length && items.every((matches, index) => matches(list[index]));
    };
  }
  if (ts.isObjectLiteralExpression(literal) && literal.properties.every(ts.isPropertyAssignment)) {
    const fields = literal.properties.map((field) => {
      const { name, initializer } = field as ts.PropertyAssignment;
      return [(name as ts.Identifier).text, matcherOf(initializer)] as const;
    });
    return (value) =>
      typeof value === 'object' &&
      value !== null &&
      Object.keys(value).every((key) => fields.some(([name]) => name === key)) &&
      fields.every(([name, matches]) => matches(Reflect.get(value, name)));
  }
  throw new Error(`Only a literal may follow "// =>", but got: ${text}`);
}

export function matches(value: unknown, written: string): boolean {
  const source = ts.createSourceFile('value.ts', `(${written})`, ts.ScriptTarget.Latest, true);
  const [statement] = source.statements;
  const whole =
    ts.isExpressionStatement(statement) && ts.isParenthesizedExpression(statement.expression)
      ? statement.expression.expression
      : source;
  return matcherOf(whole.getText() === written ? whole : source)(value);
}
