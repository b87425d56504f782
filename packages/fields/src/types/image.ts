import { StorageError } from "../errors/errors.js";
import { name } from "../field/check-options.js";
import type { RowContext, SaveContext } from "../field/hooks.js";
import type { Dimensions } from "../files/measure-image.js";
import type { StoredFile } from "../files/stored-file.js";
import { image, imageFileExtension } from "../validators/files.js";
import type { Validator } from "../validators/validator.js";
import { FileField, type FileOptions } from "./file.js";

export interface ImageOptions extends FileOptions {
  /** The name of an integer field that each save keeps equal to the image's width. */
  readonly widthField?: string;
  readonly heightField?: string;
}

/** A row must stay savable when its file has gone from the storage. */
async function dimensionsOf(file: StoredFile): Promise<Dimensions | undefined> {
  try {
    return await file.dimensions();
  } catch (error) {
    if (error instanceof StorageError && (error.code === "file_not_found" || error.code === "no_file"))
      return undefined;
    throw error;
  }
}

export class ImageField extends FileField<ImageOptions> {
  readonly #targets: (readonly [field: string, side: keyof Dimensions])[] = [];
  /** For each row, the name of the file that its width and height describe. */
  readonly #measured = new WeakMap<object, string>();

  constructor(options: ImageOptions) {
    super("image", options, { widthField: name, heightField: name });
    if (options.widthField) this.#targets.push([options.widthField, "width"]);
    if (options.heightField) this.#targets.push([options.heightField, "height"]);
  }

  override attach(value: unknown, context: RowContext): StoredFile {
    const file = super.attach(value, context);
    if (this.#targets.length > 0 && !this.#measured.has(context.row))
      this.#measured.set(context.row, file.pending ? "" : file.name);
    return file;
  }

  override async beforeSave(value: unknown, context: SaveContext): Promise<StoredFile> {
    const file = await super.beforeSave(value, context);
    if (this.#targets.length === 0) return file;
    const { row } = context;
    const unmeasured = file.name !== "" && this.#targets.some(([field]) => !row[field]);
    if (file.name === this.#measured.get(row) && !unmeasured) return file;

    const before = {
      name: this.#measured.get(row) ?? "",
      sizes: this.#targets.map(([field]) => [field, row[field]] as const),
    };
    const dimensions = await dimensionsOf(file);
    if (!dimensions && file.name === before.name) return file;
    for (const [field, side] of this.#targets) row[field] = dimensions?.[side] ?? null;
    this.#measured.set(row, file.name);
    context.onFailure(() => {
      Object.assign(row, Object.fromEntries(before.sizes));
      this.#measured.set(row, before.name);
    });
    return file;
  }

  protected override typeValidators(): Validator<StoredFile>[] {
    const checkUpload = async (file: StoredFile): Promise<void> => {
      await image()(file);
      // A real image named page.html would still be served as a page.
      imageFileExtension()(file);
    };
    return [...super.typeValidators(), (file) => (file.pending ? checkUpload(file) : undefined)];
  }
}
