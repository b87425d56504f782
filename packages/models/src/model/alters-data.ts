/** Marks methods as changing data, so that templates refuse to call them. */
export function markAltersData(prototype: object, names: readonly string[]): void {
  for (const name of names)
    Reflect.set(Reflect.get(prototype, name) as object, Symbol.for("quintette.altersData"), true);
}
