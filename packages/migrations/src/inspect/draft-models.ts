import type { Database } from "@quintette/models";
import { type ModelMeta, snakeCase } from "@quintette/models/registry";
import { IMPLIED_CHECK } from "../schema/compare-items.js";
import type { LiveColumn, LiveItem, LiveTable } from "../schema/table.js";
import { guessField } from "./guess-field.js";
import { MemberNames, modelName } from "./names.js";

export interface DraftField {
  readonly name: string;
  /** `fields.char`, `foreignKey`... */
  readonly factory: string;
  readonly target?: string;
  readonly options: Record<string, unknown>;
  readonly note?: string;
}

export interface DraftModel {
  readonly name: string;
  readonly table: LiveTable;
  readonly fields: DraftField[];
  readonly options: Record<string, unknown>;
  readonly notes: string[];
  readonly members: MemberNames;
  /** The names of its fields, by column. */
  readonly names: Map<string, string>;
}

function has(table: LiveTable, kind: LiveItem["kind"], column: string): LiveItem | undefined {
  const plain = (item: LiveItem): boolean => item.definition === undefined && !item.operatorClass;
  return table.items.find((item) => item.kind === kind && item.columns.join() === column && plain(item));
}

/** A model cannot do without its key, even a computed one. */
function isWritable({ columns, primaryKey }: LiveTable, column: string): boolean {
  return primaryKey.includes(column) || !columns.some(({ name, generated }) => name === column && generated);
}

/** Works out the models for some tables. */
export class Drafter {
  readonly models: DraftModel[] = [];

  constructor(
    private readonly database: Database,
    private readonly app: string,
    private readonly all: readonly LiveTable[],
    /** The models that other apps have, which the new ones may point at. */
    private readonly known: readonly ModelMeta[],
  ) {}

  async draft(tables: readonly LiveTable[]): Promise<void> {
    for (const table of tables) {
      const name = modelName(
        this.#nameInLinks(table) ?? table.name,
        this.app,
        this.models.map((model) => model.name),
      );
      this.models.push({
        name,
        table,
        fields: [],
        options: {},
        notes: [],
        members: new MemberNames(),
        names: new Map(),
      });
    }
    const linkTables = this.models.filter((model) => this.#sides(model.table));
    for (const model of linkTables) this.models.splice(this.models.indexOf(model), 1);
    for (const model of this.models) this.#nameFields(model);
    for (const { table } of linkTables) this.#addManyToMany(table);
    for (const model of this.models) {
      const columns: DraftField[] = [];
      for (const column of model.table.columns) {
        if (model.names.has(column.name)) columns.push(await this.#draftField(model, column));
        else
          model.notes.push(`The column ${column.name} is left out: the database computes it, so it cannot be saved.`);
      }
      model.fields.unshift(...columns);
      this.#draftOptions(model);
    }
  }

  #target(key: LiveItem | undefined): { label: string; draft?: DraftModel; toField?: string } | undefined {
    if (!key?.target) return undefined;
    const {
      table,
      columns: [column],
    } = key.target;
    const draft = this.models.find((model) => model.table.name === table);
    if (draft) {
      if (!isWritable(draft.table, column!)) return undefined;
      const toField = draft.table.primaryKey[0] === column ? undefined : (draft.names.get(column!) ?? column);
      return { label: `${this.app}.${draft.name}`, draft, toField };
    }
    const field = this.known
      .flatMap((meta) => meta.localFields)
      .find((each) => each.meta.dbTable === table && each.column === column);
    return field && { label: field.meta.label, toField: field === field.meta.pk ? undefined : field.name };
  }

  /** A table of links names its columns after the models, whatever their tables are called. */
  #nameInLinks({ name }: LiveTable): string | undefined {
    const keys = this.all.filter((table) => this.#linkColumns(table)).flatMap(({ items }) => items);
    const words = keys
      .filter(({ target }) => target?.table === name)
      .map(({ columns }) => columns[0]!.replace(/^(from|to)_|_id$/g, ""));
    return words.find((word) => name.includes(word));
  }

  /** The two keys of a table that holds nothing but links. */
  #linkColumns(table: LiveTable): readonly string[] | undefined {
    const bare =
      table.columns.length === 3 && table.primaryKey[0] === "id" && !table.columns.some((column) => column.null);
    if (!bare || this.all.some(({ items }) => items.some(({ target }) => target?.table === table.name)))
      return undefined;
    return table.items.find(({ kind, columns }) => kind === "unique" && columns.length === 2)?.columns;
  }

  /** The owner and the target of a table that is just what a many-to-many field would make. */
  #sides(table: LiveTable): [owner: DraftModel, target: string] | undefined {
    const pair = this.#linkColumns(table);
    if (!pair) return undefined;
    const [owner, target] = pair.map((column) => this.#target(has(table, "foreignKey", column)));
    if (!owner?.draft || !target || owner.toField || target.toField) return undefined;
    const [from, to] = [owner, target].map(({ label }) => label.split(".")[1]!.toLowerCase());
    const expected = from === to ? `from_${from}_id,to_${to}_id` : `${from}_id,${to}_id`;
    return pair.join() === expected ? [owner.draft, target.label] : undefined;
  }

  #nameFields({ table, names, members }: DraftModel): void {
    for (const { name } of table.columns.filter((column) => isWritable(table, column.name))) {
      const isKey = !!this.#target(has(table, "foreignKey", name));
      names.set(name, members.take(isKey ? name.replace(/(?<=.)_id$/i, "") : name, isKey));
    }
  }

  /** The first relation to a model has the usual reverse name if that is free, and the others get their own. */
  #relatedName(source: DraftModel, field: string, target: DraftModel | undefined): string | undefined {
    const usual = source.name.charAt(0).toLowerCase() + source.name.slice(1);
    const words = `${snakeCase(source.name)}_${snakeCase(field)}_set`;
    if (!target) return new MemberNames().take(words);
    return target.members.claim(usual, `${usual}Set`) ? undefined : target.members.take(words);
  }

  #addManyToMany(table: LiveTable): void {
    const [owner, target] = this.#sides(table)!;
    const prefix = `${owner.table.name}_`;
    const name = owner.members.take(table.name.startsWith(prefix) ? table.name.slice(prefix.length) : table.name);
    const draft = this.models.find((model) => `${this.app}.${model.name}` === target);
    const options = {
      blank: true,
      relatedName: this.#relatedName(owner, name, draft),
      dbTable: table.name === prefix + snakeCase(name) ? undefined : table.name,
    };
    const note =
      draft === owner ? 'If each link goes both ways, write "self" as the target and drop relatedName.' : undefined;
    owner.fields.push({ name, factory: "manyToMany", target, options, note });
  }

  async #draftField(model: DraftModel, column: LiveColumn): Promise<DraftField> {
    const { table } = model;
    const name = model.names.get(column.name)!;
    const target = this.#target(has(table, "foreignKey", column.name));
    const primaryKey = table.primaryKey[0] === column.name || undefined;
    const unique = (!primaryKey && !!has(table, "unique", column.name)) || undefined;
    const indexed = !!has(table, "index", column.name);
    const shared = {
      primaryKey,
      null: column.null || undefined,
      blank: column.null || undefined,
      dbColumn: column.name === snakeCase(name) + (target ? "_id" : "") ? undefined : column.name,
    };
    if (!target) {
      const { factory, options, note } = await guessField({ database: this.database, table, column, tables: this.all });
      const dbIndex = (indexed && !unique && !primaryKey) || undefined;
      return { name, factory: `fields.${factory}`, options: { ...options, ...shared, unique, dbIndex }, note };
    }
    const single = primaryKey ?? unique;
    const own = {
      onDelete: "doNothing",
      toField: target.toField,
      relatedName: this.#relatedName(model, name, target.draft),
    };
    const options = { ...own, ...shared, dbIndex: indexed || single ? undefined : false };
    return { name, factory: single ? "oneToOne" : "foreignKey", target: target.label, options };
  }

  #draftOptions({ name, table, options, notes, names }: DraftModel): void {
    if (table.name !== `${this.app}_${name}`.toLowerCase()) options.dbTable = table.name;
    const add = (key: string, entry: unknown): void => void ((options[key] ??= []) as unknown[]).push(entry);
    for (const item of table.items) {
      const fields = item.columns.map((column) => names.get(column));
      if (item.kind === "check" && fields.length === 1 && IMPLIED_CHECK.test(item.definition ?? "")) continue;
      if (item.definition !== undefined) notes.push(`Kept in the database, and not declared here: ${item.definition}`);
      else if (fields.length < 2 || fields.includes(undefined)) continue;
      else if (item.kind === "unique") add("uniqueTogether", fields);
      else if (item.kind === "index") add("indexes", { name: item.name, fields });
      else notes.push(`The foreign key on ${item.columns.join(", ")} spans several columns, and is not declared here.`);
    }
  }
}
