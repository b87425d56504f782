/** `pubDate` → `pub_date`, `homeURL` → `home_url`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "_").toLowerCase();
}

/** `BookCopy` → `book copy`. */
export function spacedName(name: string): string {
  return snakeCase(name).replaceAll("_", " ");
}

export function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < to.length; j++) {
      current.push(Math.min(previous[j + 1]! + 1, current[j]! + 1, previous[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    previous = current;
  }
  return previous[to.length]!;
}

/** Gives ` Did you mean "author"?` when one of the choices is close to the name, and otherwise nothing. */
export function didYouMean(name: string, choices: Iterable<string>): string {
  const plain = (text: string): string => text.slice(0, 100).replaceAll("_", "").toLowerCase();
  let best: string | undefined;
  let limit = Math.min(3, Math.ceil(name.length / 3));
  for (const choice of choices) {
    const distance = editDistance(plain(name), plain(choice));
    if (distance <= limit) [best, limit] = [choice, distance - 1];
  }
  return best === undefined ? "" : ` Did you mean "${best}"?`;
}

/** `a Post`, `an Author`, `a User`. */
export function withArticle(name: string): string {
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}
