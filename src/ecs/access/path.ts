// JavaScript has no reference to a property, so a mapped `Mut` finds out which one its function reads.

export type Path = readonly PropertyKey[];
type Data = Record<PropertyKey, unknown>;

/** The keys that `project` follows, if all that it does is follow keys, as `(value) => value.stats.hp` does. */
export function trace(project: (value: never) => unknown): Path | undefined {
  const paths = new Map<unknown, Path>();
  function probe(path: Path): object {
    const proxy = new Proxy({}, { get: (_, key: PropertyKey): object => probe([...path, key]) });
    paths.set(proxy, path);
    return proxy;
  }
  try {
    return paths.get(project(probe([]) as never));
  } catch {
    // It called a method or did arithmetic, which a probe does not allow.
    return undefined;
  }
}

/** Puts `part` at the end of a path that is not empty, provided that `current` is there. Returns whether it was. */
export function assignAt(whole: unknown, path: Path, current: unknown, part: unknown): boolean {
  const key = path[path.length - 1];
  let owner = whole as Data | undefined;
  for (const step of path.slice(0, -1)) owner = owner?.[step] as Data | undefined;
  // A function with a condition may take another way through the real value than it took through the probe.
  if (typeof owner !== 'object' || owner === null || !Object.is(owner[key], current)) return false;
  owner[key] = part;
  return true;
}
