/** A Map, a WeakMap or a Memo. */
interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** A key's value, made and stored on first use. Node 20 has no `getOrInsertComputed`. */
export function getOrInsert<Key, Value>(
  table: Table<Key, Value>,
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = make(key)));
  return value;
}
