import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { StorageError } from "../errors/errors.js";
import type { MaybePromise, RowContext, SaveContext } from "../field/hooks.js";
import { type FileContent, holdErrors, type Storage } from "../storage/storage.js";
import { type Dimensions, measureImage, type Streamable } from "./measure-image.js";

/** A web `File`, or anything shaped like one. */
export interface Upload extends Streamable {
  readonly name: string;
  readonly size: number;
}

export interface FileState {
  /** Null for a column that holds NULL. */
  readonly name: string | null;
  /** An upload that the next save stores, under a name like `name`. */
  readonly upload?: Upload;
  /** Takes back a file that was written for the save now under way. */
  readonly undo?: () => Promise<void>;
}

/** What a file needs from its field and its row. */
export interface FileOwner extends Partial<RowContext> {
  storage(): Storage;
  /** Writes the content, and gives the name it was stored under. */
  store(name: string, content: FileContent): Promise<string>;
}

export interface FileChangeOptions {
  /** Save the row as well. The default is true. */
  readonly save?: boolean;
}

/** Keys for the field's side of a file, which users do not see. */
export const STATE = Symbol("state");
export const OWNER = Symbol("owner");
export const COMMIT = Symbol("commit");

/**
 * The value of a file or image field: a file in storage, an upload that the next save will store, or no file.
 *
 * @example
 * await report.document.save("summary.txt", "All is well.");
 * console.log(report.document.url, await report.document.size());
 */
export class StoredFile {
  /** @internal */
  [STATE]: FileState;
  readonly #owner: FileOwner;

  /** Fields make these. */
  constructor(state: FileState, owner: FileOwner) {
    this[STATE] = state;
    this.#owner = owner;
  }

  /** @internal */
  get [OWNER](): FileOwner {
    return this.#owner;
  }

  get [Symbol.toStringTag](): "StoredFile" {
    return "StoredFile";
  }

  /** The name in storage, or an empty string when there is no file. */
  get name(): string {
    return this[STATE].name ?? "";
  }

  /** Whether this is an upload that has not been stored yet. */
  get pending(): boolean {
    return this[STATE].upload !== undefined;
  }

  get storage(): Storage {
    return this.#owner.storage();
  }

  get url(): string {
    if (this.pending) throw new StorageError("no_file", `"${this.name}" has no address until its row is saved.`);
    return this.storage.url(this.#requiredName());
  }

  /** The size in bytes. */
  async size(): Promise<number> {
    return this[STATE].upload?.size ?? this.storage.size(this.#requiredName());
  }

  async open(): Promise<Readable> {
    const { upload } = this[STATE];
    return upload ? Readable.from(upload.stream(), { objectMode: false }) : this.storage.open(this.#requiredName());
  }

  /** The content in chunks. The file is opened at the first one. */
  async *stream(): AsyncGenerator<Uint8Array> {
    yield* await this.open();
  }

  async bytes(): Promise<Uint8Array> {
    return new Uint8Array(await buffer(await this.open()));
  }

  async text(): Promise<string> {
    return new TextDecoder().decode(await this.bytes());
  }

  /** The width and height in pixels, or `undefined` if the file is not an image. */
  dimensions(): Promise<Dimensions | undefined> {
    return measureImage(this);
  }

  /** Stores new content under the field's `uploadTo`. The file that the field held before is kept in storage. */
  async save(name: string, content: FileContent, options?: FileChangeOptions): Promise<void> {
    holdErrors(content);
    const undo = await this.#store(name, content);
    if (options?.save === false) return;
    this[STATE] = { name: this.name, undo };
    await this.#saveRow(undo);
    this[STATE] = { name: this.name };
  }

  /** Clears the field, then removes the file from storage. If the row cannot be saved, the file stays. */
  async delete(options?: FileChangeOptions): Promise<void> {
    const before = this[STATE];
    if (!before.name) return;
    this[STATE] = { name: null };
    if (options?.save !== false) await this.#saveRow(() => void (this[STATE] = before));
    if (!before.upload) await this.storage.delete(before.name);
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }

  /** @internal Stores a pending upload. Undoing that makes it pending again, so that the save can be retried. */
  async [COMMIT](context: SaveContext): Promise<void> {
    const { upload } = this[STATE];
    const undo = upload ? await this.#store(this.name, upload) : this[STATE].undo;
    if (undo) context.onFailure(undo);
  }

  async #store(name: string, content: FileContent): Promise<() => Promise<void>> {
    const before = this[STATE];
    const stored = await this.#owner.store(name, content);
    this[STATE] = { name: stored };
    let undone: Promise<void> | undefined;
    return () => {
      if (!undone && this.name === stored) this[STATE] = before;
      return (undone ??= this.storage.delete(stored));
    };
  }

  async #saveRow(undo: () => MaybePromise<void>): Promise<void> {
    try {
      await (this.#owner.row as { save?: () => Promise<unknown> } | undefined)?.save?.();
    } catch (error) {
      await undo();
      throw error;
    }
  }

  #requiredName(): string {
    if (this.name === "") throw new StorageError("no_file", "This field holds no file. Check its `name` first.");
    return this.name;
  }
}

// Templates refuse to call methods with this mark.
for (const method of ["save", "delete"]) {
  Object.assign(Reflect.get(StoredFile.prototype, method) as object, { [Symbol.for("quintette.altersData")]: true });
}
