const MAX_ENTRIES = 500;

/** Remembers what short texts parse to. The texts may come from users, so the memory is bounded. */
export function memoize<T>(parse: (text: string) => T, maxLength = 200): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const remembered = known.get(text);
    if (remembered !== undefined) return remembered;
    const parsed = parse(text);
    if (known.size >= MAX_ENTRIES) known.clear();
    if (text.length <= maxLength) known.set(text, parsed);
    return parsed;
  };
}
