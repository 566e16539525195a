const none: readonly never[] = [];

export class MultiMap<Key, Value> {
  private readonly groups = new Map<Key, Value[]>();

  add(key: Key, value: Value): void {
    const group = this.groups.get(key);
    if (group) group.push(value);
    else this.groups.set(key, [value]);
  }

  remove(key: Key, value: Value): void {
    const group = this.groups.get(key);
    const position = group?.lastIndexOf(value) ?? -1;
    if (!group || position < 0) return;
    if (group.length === 1) this.groups.delete(key);
    else group.splice(position, 1);
  }

  get(key: Key): readonly Value[] {
    return this.groups.get(key) ?? none;
  }

  has(key: Key): boolean {
    return this.groups.has(key);
  }

  keys(): Iterable<Key> {
    return this.groups.keys();
  }

  values(): Iterable<readonly Value[]> {
    return this.groups.values();
  }
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): MultiMap<Key, Value> {
  const groups = new MultiMap<Key, Value>();
  for (const value of values) groups.add(keyOf(value), value);
  return groups;
}
