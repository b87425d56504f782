import { posix } from "node:path";
import { FieldDefinitionError } from "../errors/errors.js";
import type { MaybePromise } from "../field/hooks.js";
import { checkName, safeFileName } from "../storage/names.js";
import { localTime } from "../values/time-zone.js";

interface NameMaker {
  // A method, so that a function may declare `row` as its own model.
  make(row: object, fileName: string): MaybePromise<string>;
}

/** A folder, with `%Y`, `%m`, `%d` and the like for the present, or a function that gives the whole name. */
export type UploadTo = string | NameMaker["make"];

function expand(pattern: string): string {
  const now = localTime();
  const pad = (number: number, width = 2): string => String(number).padStart(width, "0");
  const month = (style: "short" | "long"): string => now.toLocaleString("en", { month: style });
  const codes: Record<string, () => string> = {
    Y: () => pad(now.year, 4),
    y: () => pad(now.year % 100),
    m: () => pad(now.month),
    b: () => month("short"),
    B: () => month("long"),
    d: () => pad(now.day),
    j: () => pad(now.dayOfYear, 3),
    H: () => pad(now.hour),
    M: () => pad(now.minute),
    S: () => pad(now.second),
    "%": () => "%",
  };
  return pattern.replace(/%(.?)/g, (_, code: string) => {
    const part = codes[code]?.();
    if (part !== undefined) return part;
    throw new FieldDefinitionError(
      `uploadTo has the unknown code %${code}. Codes: ${Object.keys(codes)
        .map((each) => `%${each}`)
        .join(", ")}.`,
    );
  });
}

export function checkUploadTo(uploadTo: UploadTo | undefined): void {
  if (typeof uploadTo !== "string") return;
  if (/^\/|\\|(?:^|\/)\.\.(?:\/|$)/.test(uploadTo)) {
    throw new FieldDefinitionError(
      `uploadTo must be a folder inside the storage, such as "photos/%Y", but is "${uploadTo}".`,
    );
  }
  expand(uploadTo);
}

/** The name to ask the storage for. A function sees the client's name only after it has been made safe. */
export async function uploadName(uploadTo: UploadTo = "", row: object, clientName: string): Promise<string> {
  const fileName = safeFileName(clientName);
  if (typeof uploadTo === "string") return posix.join(expand(uploadTo), fileName);
  const name = checkName((await uploadTo(row, fileName)).replace(/\/{2,}/g, "/"));
  return posix.join(posix.dirname(name), safeFileName(name));
}
