export type MaybePromise<T> = T | Promise<T>;

export const HTML = Symbol.for("quintette.html");

export interface Html {
  [HTML](): MaybePromise<string>;
}

/** Text that is already HTML, and so is printed as it is. `markSafe` and `html` make one. */
export class SafeString {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  [HTML](): string {
    return this.#text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

export function isHtml(value: unknown): value is Html {
  return typeof value === "object" && value !== null && typeof (value as Partial<Html>)[HTML] === "function";
}

/**
 * Vouches for a piece of HTML, so that templates do not escape it. Never give it a user's text.
 *
 * @example
 * engine.render("page.html", { rule: markSafe("<hr>") });
 */
export function markSafe(text: string): SafeString {
  return new SafeString(text);
}

const SPECIAL = /[&<>"']/;

function entityFor(code: number): string | undefined {
  switch (code) {
    case 34:
      return "&quot;";
    case 38:
      return "&amp;";
    case 39:
      return "&#x27;";
    case 60:
      return "&lt;";
    case 62:
      return "&gt;";
    default:
      return undefined;
  }
}

export function escapeHtml(text: string): string {
  const first = text.search(SPECIAL);
  if (first < 0) return text;
  let escaped = "";
  let copied = 0;
  for (let index = first; index < text.length; index++) {
    const entity = entityFor(text.charCodeAt(index));
    if (entity === undefined) continue;
    escaped += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}
