import assert from "node:assert/strict";

const PYTHON_ERRORS = ["TypeError", "ValueError", "AttributeError", "ZeroDivisionError"];

/** Django's classes that are a code of a broader class here. */
const CLASS_OF_CODE: Record<string, string> = {
  disallowed_redirect: "DisallowedRedirect",
  bad_header: "BadHeaderError",
};

/** Runs a case, and compares its error, or each key of its result, with the case's own. */
export async function assertOutcome(expected: { error?: string }, run: () => object | Promise<object>): Promise<void> {
  let result: object;
  try {
    result = await run();
  } catch (error) {
    if (expected.error === undefined) throw error;
    const { name, code = "" } = error as Error & { code?: string };
    if (!PYTHON_ERRORS.includes(expected.error)) assert.equal(CLASS_OF_CODE[code] ?? name, expected.error);
    return;
  }
  assert.equal(expected.error, undefined, `Expected ${expected.error}, but got ${JSON.stringify(result)}`);
  for (const [key, value] of Object.entries(result)) assert.deepEqual(value, Reflect.get(expected, key));
}
