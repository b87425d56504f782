/** What a row needs for itself. */
const RESERVED = new Set([
  ...Object.getOwnPropertyNames(Object.prototype),
  ...["pk", "then", "save", "delete", "clean", "cleanFields", "fullClean", "validateUnique", "validateConstraints"],
  ...["refreshFromDb", "display", "equals", "changedFields", "getDeferredFields", "toJSON"],
]);

/** What the generated module imports, or relies on. */
const TAKEN_CLASSES = ["Model", "Models", "ModelsOf", "Object", "Promise"];

function camelCase(name: string): string {
  const words = name.split(/[^\p{L}\d]+/u).filter(Boolean);
  const plain = words.map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  return plain
    .map((word, index) => (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1))
    .join("");
}

function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function distinct(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
  return name;
}

export function modelName(table: string, app: string, taken: readonly string[]): string {
  const words = upperFirst(camelCase(table.startsWith(`${app}_`) ? table.slice(app.length) : table));
  const base = /^\p{L}/u.test(words) && !TAKEN_CLASSES.includes(words) ? words : `Table${words}`;
  return distinct(base, (name) => taken.some((other) => other.toLowerCase() === name.toLowerCase()));
}

/** Gives out the names of one model's fields and reverse relations. */
export class MemberNames {
  readonly #taken = new Set<string>();

  /** A foreign key also takes its name with `Id`. */
  take(words: string, isKey = false): string {
    const name = camelCase(words);
    const base = /^\p{L}/u.test(name) ? (RESERVED.has(name) ? `${name}Field` : name) : `field${name}`;
    const chosen = distinct(base, (each) => this.#taken.has(each) || (isKey && this.#taken.has(`${each}Id`)));
    this.#taken.add(chosen);
    if (isKey) this.#taken.add(`${chosen}Id`);
    return chosen;
  }

  /** Takes all the names, if all are free. */
  claim(...names: string[]): boolean {
    if (names.some((name) => this.#taken.has(name) || RESERVED.has(name))) return false;
    for (const name of names) this.#taken.add(name);
    return true;
  }
}
