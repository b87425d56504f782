const DIGIT = /\p{Nd}/u;
const known = new Map<string, string>();

/** Unicode keeps each script's digits in a run from zero to nine, so the place in the run is the value. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  const value = String((code - first) % 10);
  known.set(digit, value);
  return value;
}

/** Rewrites the decimal digits of any script as 0 to 9. */
export function asciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => known.get(digit) ?? digitValue(digit));
}
