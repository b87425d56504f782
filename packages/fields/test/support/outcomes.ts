import { runValidators, ValidationError, type Field } from "@quintette/fields";

function codesOf(error: unknown) {
  if (!(error instanceof ValidationError)) throw error;
  return error.errors.map(({ code }) => code);
}

/** The codes with which a field refuses input; none if it accepts it. */
export const refusal = (field: Field, input: unknown) => field.clean(input).then(() => [], codesOf);

export const verdict = async (validator: any, value: unknown) =>
  (await runValidators([validator], value)).map(({ code }) => code);

export function thrown(run: () => unknown): any {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
