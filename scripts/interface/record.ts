// Spells out the public interface, as one line for each name, member and signature.
import ts from 'typescript';
import type { Declarations, Export } from './exports.js';

const { SymbolFlags, TypeFlags, TypeFormatFlags, ModifierFlags, SignatureKind } = ts;
const FORMAT = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const TYPES = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias;
const MODIFIERS: [ts.ModifierFlags, string][] = [
  [ModifierFlags.Protected, 'protected '],
  [ModifierFlags.Abstract, 'abstract '],
  [ModifierFlags.Readonly, 'readonly '],
];

/**
 * Members are spelt as users meet them: `Body.position()` gives a `Vec3`, whichever generic class it comes from. A type
 * of ours that a signature mentions is spelt out even if it is not exported, since users' code depends on its shape.
 */
class Recorder {
  readonly lines = new Set<string>();
  private readonly checker: ts.TypeChecker;
  private readonly declarations: Declarations;
  /** What some entry point exports, under whatever name, with the classes that it inherits from. */
  private readonly exported = new Set<ts.Symbol>();
  private readonly mentioned = new Set<ts.Type>();

  constructor(declarations: Declarations) {
    this.declarations = declarations;
    this.checker = declarations.checker;
    for (const { symbol } of [...declarations.exports.values()].flat()) {
      if (symbol.flags & TYPES) this.markExported(this.checker.getDeclaredTypeOfSymbol(symbol));
      this.exported.add(symbol);
    }
  }

  addExport({ name, symbol, isValue }: Export): void {
    this.lines.add(`${name}  (exported${isValue ? '' : ' as a type'})`);
    if (symbol.flags & TYPES) this.addType(name, this.checker.getDeclaredTypeOfSymbol(symbol), symbol);
    if (!isValue) return;
    const type = this.checker.getTypeOfSymbol(symbol);
    if (symbol.flags & SymbolFlags.Variable) this.lines.add(`${name}: ${this.spell(type)}`);
    else this.addMembers(name, type, 'static ');
  }

  private markExported(type: ts.Type): void {
    if (!this.hasOwnMembers(type)) return;
    this.exported.add(type.symbol);
    if (!(type.symbol.flags & SymbolFlags.Class)) return;
    for (const base of this.checker.getDeclaredTypeOfSymbol(type.symbol).getBaseTypes() ?? []) this.markExported(base);
  }

  private addType(name: string, type: ts.Type, symbol: ts.Symbol): void {
    const [declaration] = symbol.declarations as ts.InterfaceDeclaration[];
    const parameters = name.includes('<') ? [] : ts.getEffectiveTypeParameterDeclarations(declaration);
    const head = name + (parameters.length > 0 ? `<${parameters.map((node) => node.getText()).join(', ')}>` : '');
    if (this.hasOwnMembers(type)) {
      const modifiers = this.modifiers(declaration).trim();
      if (head !== name || modifiers) this.lines.add(head + (modifiers && `  (${modifiers})`));
      this.addMembers(name, type, '');
    } else {
      this.lines.add(`${head} = ${this.checker.typeToString(type, undefined, FORMAT | TypeFormatFlags.InTypeAlias)}`);
      this.mentionParts(type);
    }
  }

  /** Arrays, unions, mapped types and the like are spelt whole. */
  private hasOwnMembers(type: ts.Type): boolean {
    const isMapped = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
    return !!(type.flags & TypeFlags.Object) && !isMapped && this.declarations.isOurs(type.symbol?.declarations?.[0]);
  }

  private addMembers(name: string, type: ts.Type, kind: string): void {
    this.addCalls(name, type, '');
    for (const signature of type.getConstructSignatures()) {
      if (!isPrivate(signature.declaration)) this.lines.add(`${name}.constructor${this.spellSignature(signature)}`);
    }
    for (const { keyType, type: value } of this.checker.getIndexInfosOfType(type)) {
      this.lines.add(`${name}[${this.spell(keyType)}]: ${this.spell(value)}`);
    }
    for (const member of type.getProperties()) {
      const declaration = member.declarations?.[0];
      if (!declaration || !this.declarations.isOurs(declaration) || isPrivate(declaration)) continue;
      const label = `${name}.${this.checker.symbolToString(member)}${member.flags & SymbolFlags.Optional ? '?' : ''}`;
      const isGetter = (member.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor;
      const notes = (kind + this.modifiers(declaration) + (isGetter ? 'readonly' : '')).trim();
      const suffix = notes && `  (${notes})`;
      const value = this.checker.getTypeOfSymbol(member);
      if (member.flags & SymbolFlags.Method) this.addCalls(label, value.getNonNullableType(), suffix);
      else this.lines.add(`${label}: ${this.spell(value)}${suffix}`);
    }
  }

  private addCalls(label: string, type: ts.Type, suffix: string): void {
    for (const signature of type.getCallSignatures()) this.lines.add(label + this.spellSignature(signature) + suffix);
  }

  private modifiers(declaration: ts.Declaration): string {
    const flags = ts.getCombinedModifierFlags(declaration);
    return MODIFIERS.map(([flag, word]) => (flags & flag ? word : '')).join('');
  }

  private spell(type: ts.Type): string {
    this.mention(type);
    return this.checker.typeToString(type, undefined, FORMAT);
  }

  private spellSignature(signature: ts.Signature): string {
    this.mentionSignature(signature);
    return this.checker.signatureToString(signature, undefined, FORMAT, SignatureKind.Call);
  }

  private mention(type: ts.Type): void {
    if (this.mentioned.has(type) || isDimension(type)) return;
    this.mentioned.add(type);
    const symbol = type.aliasSymbol ?? type.symbol;
    if (!symbol || !(symbol.flags & TYPES) || !this.declarations.isOurs(symbol.declarations?.[0])) {
      this.mentionParts(type);
      return;
    }
    const typeArguments = this.typeArguments(type);
    for (const part of typeArguments) this.mention(part);
    if (this.exported.has(symbol)) return;
    // A generic type is spelt as it is used only if that is for a dimension. Others could nest without end.
    const declared = this.checker.getDeclaredTypeOfSymbol(symbol);
    if (type === declared) this.addType(symbol.name, type, symbol);
    else if (typeArguments.every(isDimension)) this.addType(this.spell(type), type, symbol);
    else this.mention(declared);
  }

  private mentionParts(type: ts.Type): void {
    const parts = type.isUnionOrIntersection() ? type.types : this.typeArguments(type);
    for (const part of parts) this.mention(part);
    if (!this.hasOwnMembers(type)) return;
    for (const member of type.getProperties()) this.mention(this.checker.getTypeOfSymbol(member));
    for (const signature of type.getCallSignatures()) this.mentionSignature(signature);
  }

  private mentionSignature(signature: ts.Signature): void {
    for (const parameter of signature.parameters) this.mention(this.checker.getTypeOfSymbol(parameter));
    this.mention(signature.getReturnType());
  }

  private typeArguments(type: ts.Type): readonly ts.Type[] {
    if (type.aliasTypeArguments) return type.aliasTypeArguments;
    const { target } = type as Partial<ts.TypeReference>;
    // A class's last argument is its `this`.
    return target?.typeParameters
      ? this.checker.getTypeArguments(type as ts.TypeReference).slice(0, target.typeParameters.length)
      : [];
  }
}

/** The table of types that makes generic code 2D or 3D. Users never meet it. */
function isDimension(type: ts.Type): boolean {
  return !(type.flags & TypeFlags.TypeParameter) && type.getProperty('vectorLike') !== undefined;
}

function isPrivate(declaration: ts.Declaration | undefined): boolean {
  if (!declaration) return false;
  const name = ts.getNameOfDeclaration(declaration);
  return (
    !!(ts.getCombinedModifierFlags(declaration) & ModifierFlags.Private) || (!!name && ts.isPrivateIdentifier(name))
  );
}

function tidy(line: string): string {
  return line.replace(/Of<(World2|Two)>/g, '<2D>').replace(/Of<(World3|Three)>/g, '<3D>');
}

/** The sorted lines of each entry point. */
export function recordInterface(declarations: Declarations): Map<string, string[]> {
  return new Map(
    [...declarations.exports].map(([name, exports]) => {
      const recorder = new Recorder(declarations);
      for (const entry of exports) recorder.addExport(entry);
      return [name, [...new Set([...recorder.lines].map(tidy))].sort()];
    }),
  );
}
