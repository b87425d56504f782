import type { AnyForm } from "@quintette/forms";

export async function codesOf(form: AnyForm) {
  await form.isValid();
  return Object.fromEntries([...form.errors].map(([name, list]) => [name, list.asData().map(({ code }) => code)]));
}

/** A PNG of one pixel. */
export const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);
