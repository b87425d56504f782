/** A number that ends a line of indented JSON, and is small enough for Python to write it with an exponent. */
const SMALL_NUMBER = /(?<=^| )-?(?:0\.0000\d+|\d(?:\.\d+)?e-\d)(?=,?$)/gm;

function refuseLoss(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError(`JSON has no ${value}`);
  if (value instanceof Map || value instanceof Set) throw new RangeError(`JSON has no ${value.constructor.name}`);
  return value;
}

/** Writes JSON as Python does, since SQLite and MariaDB compare it as text with what Django stored. */
export function formatStoredJson(value: unknown): string {
  const indented = JSON.stringify(value, refuseLoss, 1) as string | undefined;
  if (indented === undefined) throw new RangeError("it has no form in JSON");
  return indented
    .replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(SMALL_NUMBER, (text) =>
      Number(text)
        .toExponential()
        .replace(/e-(\d)$/, "e-0$1"),
    )
    .replace(/(,?)\n */g, (_match, comma: string) => comma && ", ");
}

export function parseStoredJson(stored: unknown): unknown {
  // SQLite gives a number inside a document as a number.
  if (typeof stored === "number") return stored;
  return JSON.parse(String(stored));
}
