import { useLayoutEffect, useState } from "preact/hooks";

export interface Store<T> {
  get(): T;
  set(value: T): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<T>(initial: T): Store<T> {
  let value = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => value,
    set(next) {
      value = next;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** The store's value, rendering again whenever it changes. */
export function useStore<T>(store: Store<T>): T {
  const [, remember] = useState(store.get);
  useLayoutEffect(() => {
    const update = () => remember(store.get);
    update();
    return store.subscribe(update);
  }, [store]);
  return store.get();
}
