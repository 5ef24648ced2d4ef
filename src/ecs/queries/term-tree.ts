/** A map from lists of objects to values. It keeps no key alive. */
export class TermTree<T> {
  value: T | undefined = undefined;
  private readonly children = new WeakMap<object, TermTree<T>>();

  /** The value under `keys`, if there is one. */
  find(keys: readonly object[]): T | undefined {
    let node: TermTree<T> | undefined = this;
    for (let index = 0; node && index < keys.length; index++) node = node.children.get(keys[index]);
    return node?.value;
  }

  /** The node under `keys`, which is made if need be. */
  nodeAt(keys: readonly object[]): TermTree<T> {
    let node: TermTree<T> = this;
    for (const key of keys) {
      if (!node.children.has(key)) node.children.set(key, new TermTree());
      node = node.children.get(key) as TermTree<T>;
    }
    return node;
  }
}
