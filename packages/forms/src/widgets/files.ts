import { StorageError, StoredFile } from "@quintette/fields";
import { element, escapeHtml } from "../html/html.js";
import { text } from "../messages.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { CheckboxInput, inputTag } from "./inputs.js";
import { Widget, type WidgetContext } from "./widget.js";

export function isUpload(value: unknown): value is File {
  const { name, stream } = (value ?? {}) as Partial<File>;
  // An input with no file chosen is sent as an empty file with no name.
  return typeof stream === "function" && typeof name === "string" && name !== "" && !(value instanceof StoredFile);
}

export function isStoredFile(value: unknown): value is StoredFile {
  return value instanceof StoredFile && value.name !== "" && !value.pending;
}

/** A new file was chosen, and the box that removes the old one was ticked too. */
export class UploadAndClear {
  constructor(readonly upload: File) {}
}

export class FileInput extends Widget {
  override readonly type: string = "file";
  override readonly needsMultipart = true;

  render({ name, attrs }: WidgetContext): string {
    return inputTag({ type: "file", name, ...attrs });
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    return data.getAll(name).findLast(isUpload);
  }

  override usesRequiredAttribute(initial: unknown): boolean {
    return !isStoredFile(initial);
  }
}

function linkTo(file: StoredFile): string {
  try {
    return element("a", { href: file.url }, escapeHtml(file.name));
  } catch (error) {
    if (error instanceof StorageError && error.code === "no_base_url") return escapeHtml(file.name);
    throw error;
  }
}

export class ClearableFileInput extends FileInput {
  override readonly type: string = "clearablefile";
  /** Remembered so that a form shown again keeps the tick. */
  private cleared = false;

  override render(context: WidgetContext): string {
    const { name, value, attrs, required } = context;
    if (!isStoredFile(value)) return super.render(context);
    const id = `${name}-clear_id`;
    const box = inputTag({
      type: "checkbox",
      name: `${name}-clear`,
      id,
      disabled: attrs.disabled,
      checked: this.cleared,
    });
    const clear = required ? "" : ` ${box} ${element("label", { for: id }, escapeHtml(text("clear_file")))}`;
    const [present, replace] = [escapeHtml(text("current_file")), escapeHtml(text("change_file"))];
    return `${present}: ${linkTo(value)}${clear}<br>${replace}: ${super.render(context)}`;
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    const upload = super.valueFromData(data, name);
    this.cleared = new CheckboxInput().valueFromData(data, `${name}-clear`);
    if (!this.cleared) return upload;
    return isUpload(upload) ? new UploadAndClear(upload) : false;
  }

  override valueOmitted(data: SubmittedData, name: string): boolean {
    return !data.has(name) && !data.has(`${name}-clear`);
  }
}
