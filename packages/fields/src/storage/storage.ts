import { Readable } from "node:stream";
import { StorageError } from "../errors/errors.js";
import type { Streamable } from "../files/measure-image.js";

/** Text, bytes, a `Blob` or `File`, or a Node or web stream. */
export type FileContent = string | Uint8Array | Streamable | AsyncIterable<Uint8Array | string>;

/** Where files are kept. Names are relative, with `/` between folders. */
export interface Storage {
  /**
   * Stores content under this name or, if that is taken or too long, one like it, and gives the name used.
   * It never replaces a file. `candidateNames` lists the names to try.
   */
  save(name: string, content: FileContent, options?: { readonly maxLength?: number }): Promise<string>;
  /** Rejects with a `StorageError` (`file_not_found`) if there is no such file, as `size` does. */
  open(name: string): Promise<Readable>;
  size(name: string): Promise<number>;
  exists(name: string): Promise<boolean>;
  /** Does nothing if there is no such file. */
  delete(name: string): Promise<void>;
  url(name: string): string;
}

let current: Storage | undefined;

/**
 * Sets the storage of file fields that name none.
 *
 * @example
 * setDefaultStorage(new FileSystemStorage({ location: "media", baseUrl: "/media/" }));
 */
export function setDefaultStorage(storage: Storage | undefined): void {
  current = storage;
}

/** The storage of file fields that name none. Throws a `StorageError` until one is set. */
export function defaultStorage(): Storage {
  if (current) return current;
  throw new StorageError(
    "no_storage",
    'There is nowhere to keep files. Call setDefaultStorage(new FileSystemStorage({ location: "media" })), or give the field a storage.',
  );
}

/** A Node stream that fails before anyone reads it would end the process. Reading it later still throws. */
export function holdErrors(content: FileContent): void {
  if (content instanceof Readable) content.on("error", () => undefined);
}

/** Any content as a stream of chunks. */
export function chunksOf(content: FileContent): AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string> {
  if (typeof content === "string" || content instanceof Uint8Array) return [content];
  return Symbol.asyncIterator in content ? content : content.stream();
}
