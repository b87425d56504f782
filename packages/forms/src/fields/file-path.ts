import { readdir } from "node:fs/promises";
import { join, relative } from "node:path";
import type { Choice } from "@quintette/fields";
import { text } from "../messages.js";
import { ChoiceField } from "./choices.js";
import type { FormFieldOptions } from "./form-field.js";

export interface FilePathOptions extends FormFieldOptions<string> {
  /** The folder whose entries are offered. */
  readonly path: string | (() => string);
  /** What an entry's name must contain. */
  readonly match?: string | RegExp;
  readonly recursive?: boolean;
  /** The default is true. */
  readonly allowFiles?: boolean;
  readonly allowFolders?: boolean;
}

/** It reads the folder on each use, so a new file is offered without a restart. */
export class FilePathField extends ChoiceField<string> {
  constructor(private readonly listing: FilePathOptions) {
    super("filePath", false, listing);
  }

  override async loadChoices(): Promise<Choice[]> {
    const { path, match = "", recursive = false, allowFiles = true, allowFolders = false } = this.listing;
    const folder = typeof path === "function" ? path() : path;
    const entries = await readdir(folder, { recursive, withFileTypes: true });
    const found = entries
      .filter((entry) => (entry.isDirectory() ? allowFolders : allowFiles) && entry.name.search(match) >= 0)
      .map((entry) => join(entry.parentPath, entry.name))
      .sort()
      .map((file): Choice => [file, relative(folder, file)]);
    return this.required ? found : [["", text("no_choice")], ...found];
  }
}
