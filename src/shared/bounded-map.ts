/** A map that forgets the entry written longest ago once it is full. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  constructor(
    private readonly limit: number,
    entries: Iterable<readonly [Key, Value]> = [],
  ) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    super.set(key, value);
    if (this.size > this.limit) this.dropOldest();
    return this;
  }

  private dropOldest(): void {
    const oldest = this.keys().next();
    if (!oldest.done) this.delete(oldest.value);
  }
}
