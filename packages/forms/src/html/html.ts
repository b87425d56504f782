import { FormUsageError } from "../errors.js";
import { type MaybePromise, textOf } from "../values/values.js";

export const HTML = Symbol.for("quintette.html");

/** `true` is an attribute with no value. `false`, `null` and `undefined` leave it out. */
export type Attrs = Record<string, unknown>;

/** Markup that templates print as it is. `String(html)` is its text. */
export class SafeHtml {
  constructor(private readonly markup: string) {}

  [HTML](): string {
    return this.markup;
  }

  toString(): string {
    return this.markup;
  }
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;" };

/**
 * A value as HTML text, fit for an element or a quoted attribute.
 *
 * @example
 * escapeHtml("Fish & chips"); // "Fish &amp; chips"
 */
export function escapeHtml(value: unknown): string {
  return textOf(value).replace(/[&<>"']/g, (sign) => ENTITIES[sign]!);
}

/** Escapes a label, unless it is safe HTML. */
export function labelHtml(label: unknown): string {
  const markup = (label as { [HTML]?: () => MaybePromise<string> } | undefined)?.[HTML]?.();
  return typeof markup === "string" ? markup : escapeHtml(label);
}

/**
 * Attributes as HTML, each after a space.
 *
 * @example
 * renderAttrs({ id: "q", required: true, disabled: false }); // ' id="q" required'
 */
export function renderAttrs(attrs: Attrs): string {
  let markup = "";
  for (const [name, value] of Object.entries(attrs)) {
    if (value === false || value == null) continue;
    if (!/^[^\s"'<>/=]+$/.test(name)) {
      const message = `"${name}" cannot name an attribute. Leave out spaces, quotes and the signs < > / =.`;
      throw new FormUsageError("invalid_form_definition", message);
    }
    markup += value === true ? ` ${name}` : ` ${name}="${escapeHtml(value)}"`;
  }
  return markup;
}

export function element(name: string, attrs: Attrs, content: string): string {
  return `<${name}${renderAttrs(attrs)}>${content}</${name}>`;
}

/** Renders the items one after another, so that their queries do not overlap in a transaction. */
export async function joined<T>(
  items: Iterable<T>,
  render: (item: T, index: number) => MaybePromise<string | SafeHtml>,
): Promise<string> {
  const parts: string[] = [];
  for (const item of items) parts.push(String(await render(item, parts.length)));
  return parts.join("\n");
}
