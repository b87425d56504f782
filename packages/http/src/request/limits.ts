import { HttpError } from "../errors.js";
import type { Limits } from "../settings.js";

const REFUSALS: Record<keyof Limits, [code: string, what: string]> = {
  bodySize: ["body_too_large", "bytes of data"],
  fields: ["too_many_fields", "fields"],
  files: ["too_many_files", "files"],
  uploadSize: ["upload_too_large", "bytes of files"],
};

export function overLimit(limits: Limits, name: keyof Limits): HttpError {
  const [code, what] = REFUSALS[name];
  return new HttpError(
    413,
    `The request holds more than ${limits[name]} ${what}, the most that limits.${name} allows.`,
    { code },
  );
}
