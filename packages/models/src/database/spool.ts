import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";

/** A queue of chunks of rows. All but the first are kept in a temporary file that has no name. */
export class Spool {
  #head: unknown[][] | undefined;
  #file: FileHandle | undefined;
  readonly #lengths: number[] = [];
  #position = 0;

  async push(chunk: unknown[][]): Promise<void> {
    if (!this.#head) {
      this.#head = chunk;
      return;
    }
    if (!this.#file) {
      const path = join(tmpdir(), `quintette-rows-${randomUUID()}`);
      this.#file = await open(path, "ax+", 0o600);
      await unlink(path);
    }
    const bytes = serialize(chunk);
    await this.#file.appendFile(bytes);
    this.#lengths.push(bytes.length);
  }

  /** The oldest chunk. Call it only after the last `push`. */
  async shift(): Promise<unknown[][] | undefined> {
    const head = this.#head;
    this.#head = undefined;
    if (head || !this.#file) return head;
    const length = this.#lengths.shift();
    if (length === undefined) return undefined;
    const { buffer } = await this.#file.read(Buffer.allocUnsafe(length), 0, length, this.#position);
    this.#position += length;
    return deserialize(buffer) as unknown[][];
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}
