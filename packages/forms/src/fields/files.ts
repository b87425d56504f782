import { validators, type ValidationError } from "@quintette/fields";
import type { Attrs } from "../html/html.js";
import { attempt } from "../messages.js";
import { isEmpty } from "../values/values.js";
import { isStoredFile, isUpload, UploadAndClear } from "../widgets/files.js";
import { widgets } from "../widgets/widgets.js";
import { type Check, FormField, type FormFieldOptions } from "./form-field.js";

export interface FileOptions extends FormFieldOptions<File> {
  /** The longest file name. */
  readonly maxLength?: number;
  readonly allowEmptyFile?: boolean;
}

export class FileField<Value> extends FormField<Value> {
  override readonly type = "file";

  constructor(private readonly options: FileOptions = {}) {
    super(options, widgets.clearableFileInput);
  }

  /** Gives the upload, the initial file if there is none, or `false` if that is to be removed. */
  override async clean(input: unknown, initial?: unknown): Promise<Value> {
    if (input instanceof UploadAndClear && !this.required) throw this.error("contradiction");
    if (input === false && !this.required) return false as Value;
    const upload = input instanceof UploadAndClear ? input.upload : input || null;
    if (upload !== null && !this.disabled) return super.clean(upload);
    return isStoredFile(initial) ? (initial as Value) : super.clean(null);
  }

  override toValue(input: unknown): Value | null | Promise<Value | null> {
    if (isEmpty(input)) return null;
    if (!isUpload(input)) throw this.error("invalid");
    const { maxLength = Infinity, allowEmptyFile } = this.options;
    const { length } = [...input.name];
    if (length > maxLength) throw this.error("max_length", { max: maxLength, length });
    if (input.size === 0 && !allowEmptyFile) throw this.error("empty");
    return input as Value;
  }

  /** A browser cannot be handed its upload again, so the stored file is what shows. */
  override prepareInput(_input: unknown, initial: unknown): unknown {
    return initial;
  }

  override hasChanged(_initial: unknown, input: unknown): Promise<boolean> {
    return Promise.resolve(!this.disabled && input != null);
  }
}

export class ImageField<Value> extends FileField<Value> {
  override async toValue(input: unknown): Promise<Value | null> {
    const file = await super.toValue(input);
    const fail = (error: ValidationError): never => {
      throw this.reworded(error);
    };
    if (isUpload(file)) await attempt(() => validators.image()(file), fail);
    return file;
  }

  override widgetAttrs(): Attrs {
    return this.widget.needsMultipart ? { accept: this.widget.attrs.accept ?? "image/*" } : {};
  }

  protected override checks(): Check[] {
    return [validators.imageFileExtension(), ...this.validators];
  }
}
