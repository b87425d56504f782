import { StoredFile } from "@quintette/fields";
import { type Attrs, renderAttrs, type SubmittedData, Widget, type WidgetContext, widgets } from "@quintette/forms";
import { html, markSafe, type SafeString } from "@quintette/templates";
import { valueText } from "../values/keys.js";

interface Picker {
  readonly name: string;
  /** Where to search, for a user who may. */
  readonly url: string | undefined;
  readonly attrs: Attrs;
  readonly many: boolean;
  readonly chosen: readonly (readonly [key: string, label: string])[];
}

const tag = (name: string, attrs: Attrs): string => `<${name}${renderAttrs(attrs)}>`;

/** Without a script, keys are typed into it. The script makes it a search box. */
export function pickerHtml({ name, url, attrs, many, chosen }: Picker): SafeString {
  const [value, label = ""] = (!many && chosen[0]) || [];
  const input = markSafe(
    tag("input", { type: "text", name, value, placeholder: many ? "Add by key" : "Key", ...attrs }),
  );
  const chips = chosen.map(([key, text]) => {
    const box = markSafe(tag("input", { type: "checkbox", name, value: key, checked: true, disabled: attrs.disabled }));
    return String(html`<label class="chip">${box}${text}</label>`);
  });
  const rest = many
    ? html`<div class="chips">${markSafe(chips.join(""))}</div>`
    : html`<span class="picked">${label}</span>`;
  return markSafe(`${tag("div", { class: "picker", "data-search": url })}${String(input)}${String(rest)}</div>`);
}

export const keysIn = (value: unknown): string[] =>
  [value].flat().flatMap((key) => (key == null || key === "" ? [] : valueText(key)));

/** Chooses rows of a table of any size. It shows only the chosen ones. */
export class PickerWidget extends Widget {
  constructor(
    private readonly many: boolean,
    private readonly url: string | undefined,
    private readonly labels: () => Promise<Map<string, string>>,
  ) {
    super();
  }

  async render({ name, value, attrs }: WidgetContext): Promise<string> {
    const labels = await this.labels();
    const chosen = keysIn(value).map((key) => [key, labels.get(key) ?? key] as const);
    return String(pickerHtml({ name, url: this.url, attrs, many: this.many, chosen }));
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    return this.many ? keysIn(data.getAll(name)) : data.get(name);
  }

  override valueOmitted(data: SubmittedData, name: string): boolean {
    return !this.many && !data.has(name);
  }

  override usesRequiredAttribute(): boolean {
    return !this.many;
  }
}

const IMAGE_TYPES = new Map(
  Object.entries({ png: "png", jpg: "jpeg", jpeg: "jpeg", gif: "gif", webp: "webp", avif: "avif" }),
);

/** The type of a picture that a browser can show and that cannot hold a script. */
export function imageType(name: string): string | undefined {
  const type = IMAGE_TYPES.get(name.split(".").at(-1)!.toLowerCase());
  return type && `image/${type}`;
}

export function fileLink({ name }: StoredFile, url: string): SafeString {
  const preview = imageType(name) ? html`<img src="${url}" alt="" />` : "";
  return html`<a class="file" href="${url}">${preview}<span>${name}</span></a>`;
}

/** An upload, beside the stored file. That is fetched through the admin, since uploads may not be served at all. */
export class FileWidget extends Widget {
  override readonly needsMultipart = true;
  private readonly plain = widgets.clearableFileInput();
  private cleared = false;

  constructor(private readonly url: string) {
    super();
  }

  render({ name, value, attrs, required }: WidgetContext): string {
    const input = tag("input", { type: "file", name, ...attrs });
    if (!(value instanceof StoredFile) || !value.name || value.pending) return input;
    const box = tag("input", {
      type: "checkbox",
      name: `${name}-clear`,
      checked: this.cleared,
      disabled: attrs.disabled,
    });
    const clear = required ? "" : `<label>${box} Remove</label>`;
    return `<div class="stored">${String(fileLink(value, this.url))}${clear}</div>${input}`;
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    this.cleared = data.has(`${name}-clear`);
    return this.plain.valueFromData(data, name);
  }

  override valueOmitted(data: SubmittedData, name: string): boolean {
    return this.plain.valueOmitted(data, name);
  }

  override usesRequiredAttribute(initial: unknown): boolean {
    return this.plain.usesRequiredAttribute(initial);
  }
}

/** The browser's own pickers, by the type of widget that they replace. */
export const NATIVE_INPUTS: Readonly<Record<string, (() => Widget) | undefined>> = {
  date: () => widgets.dateInput({ attrs: { type: "date" } }),
  time: () => widgets.timeInput({ attrs: { type: "time", step: 1 } }),
  datetime: () => widgets.dateTimeInput({ format: "%Y-%m-%dT%H:%M:%S", attrs: { type: "datetime-local", step: 1 } }),
};
