/** Keeps templates from calling these methods. */
export function markAltersData<T extends object>(prototype: T, names: readonly (keyof T)[]): void {
  for (const name of names) Reflect.set(prototype[name] as object, Symbol.for("quintette.altersData"), true);
}
