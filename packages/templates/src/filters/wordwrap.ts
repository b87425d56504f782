import { invalidValue } from "../errors.js";
import { characters, splitLines, strip } from "../values/strings.js";

function expandTabs(line: string): string {
  let column = 0;
  const padded = (_: string, before: string): string => {
    column += characters(before).length;
    const spaces = 8 - (column % 8);
    column += spaces;
    return before + " ".repeat(spaces);
  };
  return line.replace(/([^\t]*)\t/gy, padded);
}

function wrapLine(line: string, width: number): string {
  const chunks = (expandTabs(line).match(/ +|[^ ]+/g) ?? []).reverse();
  const isBlank = (chunk: string | undefined): boolean => chunk !== undefined && strip(chunk) === "";
  const lines: string[] = [];
  while (chunks.length > 0) {
    if (lines.length > 0 && isBlank(chunks.at(-1))) chunks.pop();
    const taken: string[] = [];
    let length = 0;
    for (let next = chunks.at(-1); next !== undefined; next = chunks.at(-1)) {
      length += characters(next).length;
      if (length > width && taken.length > 0) break;
      taken.push(next);
      chunks.pop();
    }
    if (isBlank(taken.at(-1))) taken.pop();
    if (taken.length > 0) lines.push(taken.join(""));
  }
  return lines.length > 0 ? lines.join("\n") : line;
}

/** Wraps each line at spaces. A word longer than the width is left whole. */
export function wordwrap(text: string, width: number): string {
  if (width <= 0 && text) throw invalidValue(`"wordwrap" needs a width of 1 or more.`);
  return (
    splitLines(text)
      .map((line) => wrapLine(line, width))
      .join("\n") + (text.endsWith("\n") ? "\n" : "")
  );
}
