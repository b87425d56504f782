import { FieldDefinitionError } from "../errors/errors.js";
import { positive, type Rules } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import { describeFormField } from "../field/form-field.js";
import type { FormFieldDescription, RowContext, SaveContext } from "../field/hooks.js";
import type { FieldOptions } from "../field/options.js";
import { COMMIT, type FileOwner, type FileState, OWNER, STATE, StoredFile, type Upload } from "../files/stored-file.js";
import { checkUploadTo, uploadName, type UploadTo } from "../files/upload-to.js";
import { checkName } from "../storage/names.js";
import { defaultStorage, type Storage } from "../storage/storage.js";
import { maxLength } from "../validators/limits.js";
import type { Validator } from "../validators/validator.js";
import { BuiltInField } from "./built-in.js";

export interface FileOptions extends FieldOptions<StoredFile, string> {
  readonly uploadTo?: UploadTo;
  /** A storage, or a function that gives one when it is needed. The default is `defaultStorage()`. */
  readonly storage?: Storage | (() => Storage);
  /** The longest name, folders included. The default is 100. */
  readonly maxLength?: number;
}

const RULES: Rules = {
  uploadTo: ["a folder or a function", (value) => typeof value === "string" || typeof value === "function"],
  storage: [
    "a storage, or a function that gives one",
    (value) => typeof value === "function" || "save" in Object(value),
  ],
  maxLength: positive,
};

function isUpload(value: unknown): value is Upload {
  const { name, stream } = value as Partial<Upload>;
  return typeof name === "string" && typeof stream === "function";
}

export class FileField<Options extends FileOptions = FileOptions> extends BuiltInField<Options> {
  readonly column: Column & { readonly maxLength: number };

  constructor(type: string, options: Options, rules?: Rules) {
    super(type, options, { rules: { ...RULES, ...rules }, runtimeOnly: ["uploadTo", "storage"] });
    if (this.primaryKey)
      throw new FieldDefinitionError(`fields.${type} cannot be a primary key, since saving may change its name.`);
    checkUploadTo(options.uploadTo);
    this.column = { kind: "varchar", maxLength: options.maxLength ?? 100 };
  }

  protected convert(input: unknown): StoredFile {
    return input instanceof StoredFile ? input : new StoredFile(this.#stateOf(input), this.#owner());
  }

  override attach(value: unknown, context: RowContext): StoredFile {
    const owner = value instanceof StoredFile ? value[OWNER] : undefined;
    if (owner?.row === context.row && owner.name === context.name) return value as StoredFile;
    return new StoredFile(this.#stateOf(value), this.#owner(context));
  }

  override async beforeSave(value: unknown, context: SaveContext): Promise<StoredFile> {
    const file = this.attach(value, context);
    await file[COMMIT](context);
    return file;
  }

  override toDatabase(value: unknown): string | null {
    const { name, upload } = this.#stateOf(value);
    if (upload)
      throw this.error(
        "pending_upload",
        "The upload “%(name)s” has not been stored. Assign it to a row and save that.",
        { name },
      );
    return name ?? (this.null ? null : "");
  }

  override fromDatabase(stored: unknown): StoredFile {
    return this.convert(stored);
  }

  override isEmpty(value: unknown): boolean {
    return value instanceof StoredFile ? value.name === "" : value == null || value === "";
  }

  override formField(): FormFieldDescription {
    // The storage shortens a long name, so a form need not refuse it.
    return describeFormField(this, { type: this.type, options: { maxLength: undefined, emptyValue: undefined } });
  }

  protected override emptyValue(): StoredFile {
    return this.convert("");
  }

  protected override typeValidators(): Validator<StoredFile>[] {
    return [
      ({ name, pending }) => {
        if (pending) return;
        maxLength(this.column.maxLength)(name);
        try {
          checkName(name);
        } catch {
          throw this.invalid(name, "the name of a file inside the storage");
        }
      },
    ];
  }

  #stateOf(value: unknown): FileState {
    if (value == null || typeof value === "string") return { name: value ?? null };
    if (value instanceof StoredFile) return value[STATE];
    if (!isUpload(value)) throw this.invalid(value, "a File or the name of a stored file");
    // A browser sends a nameless, empty file for an input that was left alone.
    return value.name === "" && value.size === 0 ? { name: null } : { name: value.name || "file", upload: value };
  }

  #owner({ row, name }: Partial<RowContext> = {}): FileOwner {
    const { storage = defaultStorage, uploadTo } = this.options;
    const owner: FileOwner = {
      row,
      name,
      storage: () => (typeof storage === "function" ? storage() : storage),
      store: async (fileName, content) =>
        owner
          .storage()
          .save(await uploadName(uploadTo, row ?? {}, fileName), content, { maxLength: this.column.maxLength }),
    };
    return owner;
  }
}
