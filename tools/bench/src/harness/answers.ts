const SPELLINGS: [RegExp, string][] = [
  [/&#(39|x27);/g, "&apos;"],
  [/&#(34|x22);/g, "&quot;"],
  [/&#x3C;/g, "&lt;"],
  [/&#x3E;/g, "&gt;"],
  [/&#x26;/g, "&amp;"],
  [/>\s+</g, "><"],
];

/** Engines differ in whitespace and in how they spell an escaped character, and may differ in nothing else. */
function canonical(answer: unknown): string {
  if (typeof answer !== "string") return JSON.stringify(answer);
  return SPELLINGS.reduce((text, [pattern, spelling]) => text.replace(pattern, spelling), answer).trim();
}

export function assertSameAnswer(what: string, answer: unknown, floors: unknown): void {
  const [got, expected] = [canonical(answer), canonical(floors)];
  if (got === expected) return;
  let at = 0;
  while (got[at] === expected[at]) at++;
  const around = (text: string): string => text.slice(Math.max(0, at - 100), at + 300);
  throw new Error(`${what} differs from the floor.\nIt gave: ${around(got)}\nThe floor gave: ${around(expected)}`);
}
