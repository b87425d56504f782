import { FormUsageError } from "../errors.js";
import { capitalize } from "../values/values.js";

/** The hook of `guest_name` or `guestName` is `cleanGuestName`. */
export const hookName = (name: string): string => `clean${name.split("_").map(capitalize).join("")}`;

const isHookLike = (name: string): boolean => name.startsWith("clean") && name !== "clean";
const plain = (name: string): string => name.replaceAll("_", "").toLowerCase();

/** Whether adding, dropping, replacing or swapping letters at most `slips` times turns one word into the other. */
function isWithin(one: string, other: string, slips: number): boolean {
  if (one === other) return true;
  if (one[0] === other[0]) return isWithin(one.slice(1), other.slice(1), slips);
  if (slips === 0) return false;
  const after = (first: number, second: number): boolean => isWithin(one.slice(first), other.slice(second), slips - 1);
  return after(1, 0) || after(0, 1) || after(1, 1) || (one[0] === other[1] && one[1] === other[0] && after(2, 2));
}

function isNearMiss(method: string, field: string): boolean {
  const [written, meant] = [plain(method.slice("clean".length)), plain(field)];
  // Numbered fields are siblings, and an instance may have only some of them.
  if (written !== meant && written.replace(/\d+/g, "#") === meant.replace(/\d+/g, "#")) return false;
  // Short words are a letter away from too many others.
  const length = Math.max(written.length, meant.length);
  return isWithin(written, meant, length < 4 ? 0 : length < 9 ? 1 : 2);
}

function methodsOf(holder: object): string[] {
  const isMethod = (name: string): boolean =>
    typeof Object.getOwnPropertyDescriptor(holder, name)?.value === "function";
  return Object.getOwnPropertyNames(holder).filter((name) => isHookLike(name) && isMethod(name));
}

const inherited = new WeakMap<object, string[]>();

function inheritedMethods(holder: object): string[] {
  const prototype = Object.getPrototypeOf(holder) as object | null;
  if (!prototype) return [];
  if (!inherited.has(prototype)) inherited.set(prototype, [...methodsOf(prototype), ...inheritedMethods(prototype)]);
  return inherited.get(prototype)!;
}

/**
 * Throws for a method that is nearly the hook of a field that has none, since its checks would be skipped unnoticed.
 * `absent` names the fields that other forms of this class, or its parents, may have.
 */
export function checkHooks(form: { readonly fields: object }, absent: () => readonly string[]): void {
  const methods = [...methodsOf(form), ...inheritedMethods(form)];
  if (methods.length === 0) return;
  const fields = Object.keys(form.fields);
  const hooks = fields.map(hookName);
  for (const method of methods) {
    if (hooks.includes(method)) continue;
    const field = fields.find((name, index) => !methods.includes(hooks[index]!) && isNearMiss(method, name));
    if (field === undefined || absent().some((name) => hookName(name) === method)) continue;
    const message =
      `${form.constructor.name || "The form"} has the method ${method}(), which no field calls. ` +
      `Did you mean ${hookName(field)}(), for "${field}"? If it is a helper, give it a name that is less alike.`;
    throw new FormUsageError("invalid_form_definition", message);
  }
}
