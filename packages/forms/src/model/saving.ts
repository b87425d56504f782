import { InvalidFormError } from "../errors.js";

/** Keeps templates from calling these methods. */
export function markAltersData<T extends object>(prototype: T, names: readonly (keyof T)[]): void {
  for (const name of names) Object.defineProperty(prototype[name], Symbol.for("quintette.altersData"), { value: true });
}

/** What `save` gives, or `undefined` if the form is invalid before it or because of it. */
export async function unlessInvalid<T>(
  form: { isValid(): Promise<boolean> },
  save: () => Promise<T>,
): Promise<T | undefined> {
  if (!(await form.isValid())) return undefined;
  try {
    return await save();
  } catch (error) {
    if (error instanceof InvalidFormError && error.form === form) return undefined;
    throw error;
  }
}
