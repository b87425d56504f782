import { createWriteStream, openAsBlob } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Settings } from "../settings.js";
import { overLimit } from "./limits.js";

const LONGEST_NAME = 255;

/** A client's file name without folders or control characters, or `""` if nothing usable is left. */
export function cleanFilename(given: string): string {
  const name = given
    .split(/[/\\]/)
    .at(-1)!
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, "");
  if (name === "." || name === "..") return "";
  if (name.length <= LONGEST_NAME) return name;
  const extension = extname(name).slice(0, 16);
  return name.slice(0, LONGEST_NAME - extension.length) + extension;
}

/** Holds the files of one request: in memory up to a budget, and beyond it in a temporary folder. */
export class Uploads {
  private received = 0;
  private spilled = 0;
  private folder: Promise<string> | undefined;

  constructor(private readonly settings: Settings) {}

  async receive(source: AsyncIterable<Buffer>): Promise<Buffer[] | [Blob]> {
    const chunks = this.counted(source);
    const held: Buffer[] = [];
    while (this.received <= this.settings.uploadMemorySize) {
      const next = await chunks.next();
      if (next.done) return held;
      held.push(next.value);
    }
    this.folder ??= mkdtemp(join(this.settings.options.uploadFolder ?? tmpdir(), "quintette-upload-"));
    const name = String(this.spilled++);
    const path = join(await this.folder, name);
    await pipeline(async function* () {
      yield* held;
      yield* chunks;
    }, createWriteStream(path));
    return [await openAsBlob(path)];
  }

  async remove(): Promise<void> {
    const folder = await this.folder?.catch(() => undefined);
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private async *counted(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const { limits } = this.settings;
    for await (const chunk of source) {
      this.received += chunk.length;
      if (this.received > limits.uploadSize) throw overLimit(limits, "uploadSize");
      yield chunk;
    }
  }
}
