/** A number, from 1 on, for each list of rows that a joint has had. Joints are sorted by it, so it is part of the state. */
export class Signatures extends Map<string, number> {
  private names: readonly string[] = [];

  /** The same array for as long as nothing is added. */
  list(): readonly string[] {
    if (this.names.length !== this.size) this.names = [...this.keys()];
    return this.names;
  }

  reset(names: readonly string[]): void {
    if (names === this.list()) return;
    this.clear();
    for (const name of names) this.set(name, this.size + 1);
    this.names = names;
  }
}
