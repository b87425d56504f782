import { posix } from "node:path";
import { measureImage, type Streamable } from "../files/measure-image.js";
import { builtIn, type BuiltInValidator, failure, type MessageOptions } from "./validator.js";

interface Named {
  readonly name: string;
}

const IMAGE_EXTENSIONS = ["apng", "avif", "gif", "heic", "heif", "jfif", "jpe", "jpeg", "jpg", "png", "webp"];

/** The file's name must end in one of these extensions, in any letter case. */
export function fileExtension(extensions: readonly string[], options?: MessageOptions): BuiltInValidator<Named> {
  const allowedExtensions = extensions.map((extension) => extension.replace(/^\./, "").toLowerCase());
  return builtIn("fileExtension", [extensions, options], (value: Named) => {
    const extension = posix.extname(value.name).slice(1).toLowerCase();
    if (allowedExtensions.includes(extension)) return;
    const message = "Files that end in “%(extension)s” are not accepted. Use one of: %(allowedExtensions)s.";
    throw failure(options, "invalid_extension", message, { extension, allowedExtensions, value });
  });
}

export function imageFileExtension(options?: MessageOptions): BuiltInValidator<Named> {
  return builtIn("imageFileExtension", [options], fileExtension(IMAGE_EXTENSIONS, options));
}

/** The file's content must start as a PNG, JPEG, GIF, WebP, AVIF or HEIF image does. */
export function image(options?: MessageOptions): BuiltInValidator<Streamable, Promise<void>> {
  return builtIn("image", [options], async (value: Streamable) => {
    if (await measureImage(value)) return;
    throw failure(
      options,
      "invalid_image",
      "This file is damaged, or is not a PNG, JPEG, GIF, WebP, AVIF or HEIF image.",
      { value },
    );
  });
}

/** The file may have at most this many bytes. */
export function maxFileSize(
  bytes: number,
  options?: MessageOptions,
): BuiltInValidator<{ readonly size: number | (() => Promise<number>) }, Promise<void>> {
  return builtIn("maxFileSize", [bytes, options], async (value) => {
    const showValue = typeof value.size === "number" ? value.size : await value.size();
    if (showValue <= bytes) return;
    const message = "This file is too large: it has %(showValue)s bytes, and the maximum is %(limitValue)s.";
    throw failure(options, "max_file_size", message, { limitValue: bytes, showValue, value });
  });
}
