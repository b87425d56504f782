import { StorageError } from "../errors/errors.js";
import { lengthOf } from "../validators/limits.js";

const LONGEST_NAME_BYTES = 255;
const EXTENSION = /(?<=.)(?:\.tar)?\.[^.]{1,16}$/u;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/** Throws unless the name is relative and stays inside its storage. */
export function checkName(name: string): string {
  const parts = name.split("/");
  if (/[\p{Cc}\p{Cs}\\]|^[a-z]:/iu.test(name) || parts.some((part) => part === "" || part === "." || part === "..")) {
    throw new StorageError(
      "unsafe_file_name",
      `${JSON.stringify(name.slice(0, 200))} cannot name a stored file. Use a relative path with "/" between its parts, and no "..".`,
    );
  }
  return name;
}

/**
 * A client's file name made safe: no folders, and only letters of any script, digits, `_`, `-` and inner dots.
 *
 * @example
 * safeFileName("../Résumé 2026?.pdf"); // "Résumé_2026.pdf"
 */
export function safeFileName(name: string): string {
  // No file system keeps more, and the cut bounds the work below.
  const last = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1).slice(-1000);
  const kept = last
    .normalize("NFC")
    .trim()
    .replace(/\s+/g, "_")
    .replace(/[^\p{L}\p{M}\p{N}_.-]|\p{Variation_Selector}/gu, "");
  const tidy = kept.replace(/\.{2,}/g, ".").replace(/^-+|\.$/g, "");
  if (tidy === "" || tidy.startsWith(".")) return `file${tidy}`;
  return WINDOWS_DEVICE.test(tidy) ? `_${tidy}` : tidy;
}

function randomSuffix(): string {
  const alphabet = "abcdefghijklmnopqrstuvwxyz0123456789";
  return `_${Array.from(crypto.getRandomValues(new Uint8Array(7)), (byte) => alphabet[byte % alphabet.length]).join("")}`;
}

/**
 * The names for a storage to try in turn: the name itself if it fits, then endless ones with a random suffix,
 * shortened to `maxLength` characters. Throws a `StorageError` for a name that is unsafe or cannot be made to fit.
 *
 * @example
 * for (const candidate of candidateNames(name, maxLength)) if (await putIfAbsent(candidate, bytes)) return candidate;
 */
export function* candidateNames(name: string, maxLength = Infinity): Generator<string, never> {
  const start = checkName(name).lastIndexOf("/") + 1;
  const [folder, file] = [name.slice(0, start), name.slice(start)];
  const fits = (each: string): boolean =>
    lengthOf(folder + each) <= maxLength && Buffer.byteLength(each) <= LONGEST_NAME_BYTES;
  if (fits(file)) yield name;

  const extension = EXTENSION.exec(file)?.[0] ?? "";
  const stem = Array.from(file.slice(0, file.length - extension.length)).slice(0, LONGEST_NAME_BYTES);
  const sample = randomSuffix() + extension;
  while (stem.length > 0 && !fits(stem.join("") + sample)) stem.pop();
  if (stem.length === 0) {
    throw new StorageError(
      "file_name_too_long",
      `No free name for "${name.slice(0, 200)}" fits in ${maxLength} characters. Raise the field's maxLength, or shorten its uploadTo.`,
    );
  }
  for (;;) yield folder + stem.join("") + randomSuffix() + extension;
}
