import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import { ProjectError } from "../errors.js";

function decode(bytes: Buffer, file: string): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Reported below. Guessing a code page could quietly change a password.
  }
  throw new ProjectError("invalid_env_file", `${file} is not in UTF-8. Save it as UTF-8.`);
}

/** Reads `.env` in `folder` into `process.env`. Variables that are already set win. */
export function loadEnvFile(folder: string): void {
  const file = join(folder, ".env");
  if (!existsSync(file)) return;
  for (const [name, value] of Object.entries(parse(decode(readFileSync(file), file)))) process.env[name] ??= value;
}
