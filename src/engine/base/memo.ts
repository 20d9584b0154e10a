/**
 * A value remembered for an object, as in a WeakMap, but kept in a private field of that object.
 * A WeakMap whose values refer to their keys outlasts every quick collection, and so would carry
 * each syntax tree into the old heap.
 */
export interface Memo<Key extends object, Value> {
  readonly get: (key: Key) => Value | undefined;
  readonly set: (key: Key, value: Value) => Value;
}

/** A class that extends this adds its fields to the object that it is given. */
class Given {
  constructor(key: object) {
    return key;
  }
}

export function newMemo<Key extends object, Value>(): Memo<Key, Value> {
  class Holder extends Given {
    #value?: Value;

    static get(key: object): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: object, value: Value): Value {
      const holder: Holder = #value in key ? key : new Holder(key);
      return (holder.#value = value);
    }
  }
  return Holder;
}

/** Remembers the latest result for each object, for as long as the other arguments stay the same. */
export function memoised<Key extends object, Rest extends readonly unknown[], Value>(
  make: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const memo = newMemo<Key, { rest: Rest; value: Value }>();
  return (key, ...rest) => {
    const known = memo.get(key);
    if (known?.rest.every((each, index) => each === rest[index])) return known.value;
    return memo.set(key, { rest, value: make(key, ...rest) }).value;
  };
}

/** A value that is worked out when it is first asked for. */
export function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
