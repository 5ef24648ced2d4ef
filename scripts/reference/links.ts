// Makes signatures say `Body`, and lead to its page, where the declarations say `BodyOf<World3>`.
import {
  type DeclarationReflection,
  makeRecursiveVisitor,
  type ProjectReflection,
  ReferenceType,
  type Reflection,
  type SomeType,
} from 'typedoc';
import type { PublicName } from './sources.js';

const DIMENSIONS: Record<string, string> = { Two: '2d', World2: '2d', Three: '3d', World3: '3d' };

function typesOf(reflection: Reflection): SomeType[] {
  const { type, default: fallback } = reflection as Reflection & { type?: SomeType; default?: SomeType };
  return [type ?? [], fallback ?? []].flat();
}

export function linkPublicNames(project: ProjectReflection, publicNames: readonly PublicName[]): void {
  const find = (generic: string, dimension: string): Reflection | undefined => {
    const alias = publicNames.find((entry) => entry.generic === generic && entry.module.endsWith(dimension));
    // A class such as `World` extends its generic twin.
    const path = alias ? [alias.module, alias.name] : [`dunlin/${dimension}`, generic.replace(/Of$/, '')];
    return project.getChildByName(path) as DeclarationReflection | undefined;
  };
  const visitor = makeRecursiveVisitor({
    reference(type: ReferenceType): void {
      const dimension = type.typeArguments?.length === 1 && DIMENSIONS[type.typeArguments[0].toString()];
      const target = dimension && find(type.name, dimension);
      if (!target) return;
      Object.assign(type, ReferenceType.createResolvedReference(target.name, target, project));
      type.typeArguments = undefined;
    },
  });
  for (const reflection of Object.values(project.reflections))
    for (const type of typesOf(reflection)) type.visit(visitor);
}
