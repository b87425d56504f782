/** Source code that has not yet been broken into lines. */
export type Source =
  | string
  | {
      readonly open: string;
      readonly items: readonly Source[];
      readonly close: string;
      /** One item a line, even if all would fit on one. */
      readonly broken?: boolean;
    };

const WIDTH = 120;

export function prefixed(prefix: string, source: Source): Source {
  return typeof source === "string" ? prefix + source : { ...source, open: prefix + source.open };
}

export function flat(source: Source): string {
  if (typeof source === "string") return source;
  const space = source.close === "}" && source.items.length > 0 ? " " : "";
  return source.open + space + source.items.map(flat).join(", ") + space + source.close;
}

function mustBreak(source: Source): boolean {
  return typeof source !== "string" && (!!source.broken || source.items.some(mustBreak));
}

/** Lays source out much as Prettier would. */
export function layOut(source: Source, indent = ""): string {
  const line = flat(source);
  if (typeof source === "string" || (!mustBreak(source) && indent.length + line.length < WIDTH)) return line;
  const { open, items, close } = source;
  const [first, last] = [items.slice(0, -1), items.at(-1)];
  if (
    close === ")" &&
    typeof last === "object" &&
    last.close !== ")" &&
    first.every((item) => typeof item === "string")
  ) {
    return layOut(prefixed(open + first.map((item) => `${item}, `).join(""), last), indent) + close;
  }
  return `${open}\n${items.map((item) => `${indent}  ${layOut(item, `${indent}  `)},\n`).join("")}${indent}${close}`;
}
