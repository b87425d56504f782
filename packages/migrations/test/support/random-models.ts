import { fields } from "@quintette/fields";
import { foreignKey, manyToMany, Q } from "@quintette/models";

/** Each kind with the kinds that all of its values fit. */
const KINDS = {
  small: { make: fields.smallInteger, next: ["positive", "integer", "decimal", "short"] },
  positive: { make: fields.positiveInteger, next: ["integer", "big"] },
  integer: { make: fields.integer, next: ["big", "long", "float"] },
  big: { make: fields.bigInteger, next: ["small"] },
  decimal: {
    make: (options) => fields.decimal({ maxDigits: 8, decimalPlaces: 2, ...options }),
    next: ["money", "integer"],
  },
  money: { make: (options) => fields.decimal({ maxDigits: 12, decimalPlaces: 4, ...options }), next: ["decimal"] },
  float: { make: fields.float, next: ["decimal"] },
  short: { make: (options) => fields.char({ maxLength: 10, ...options }), next: ["long", "text", "integer"] },
  long: { make: (options) => fields.char({ maxLength: 60, ...options }), next: ["text", "short"] },
  text: { make: fields.text, next: ["long", "json"] },
  json: { make: fields.json, next: [] },
};

/** A schema that changes at random. Every model has a `marker`, by which its rows are known whatever their keys are. */
export class RandomModels {
  models: any[] = [];
  #count = 0;
  #fresh = new Set();
  #before = new Map();

  constructor(readonly random: () => number) {}

  pick(list) {
    return list[Math.floor(this.random() * list.length)];
  }

  label(model) {
    return `${model.app}.${model.name}`;
  }

  declarations() {
    const declare = (field) => {
      const { kind, target, name: _name, id, distinct: _distinct, ...options } = field;
      if (kind === "key")
        return foreignKey(this.label(target), { onDelete: "cascade", relatedName: `r${id}`, ...options });
      return kind === "links" ? manyToMany(this.label(target), { relatedName: `r${id}` }) : KINDS[kind].make(options);
    };
    const entries = this.models.map((model) => {
      const own = Object.fromEntries(model.fields.map((field) => [field.name, declare(field)]));
      const using = (list) =>
        [...list].filter((field) => model.fields.includes(field) && !["text", "json"].includes(field.kind));
      const options = {
        dbTable: model.dbTable,
        bases: model.parent && [this.label(model.parent)],
        indexes: using(model.indexed).map((field) => ({ fields: [field.name, `-marker${model.id}`] })),
        uniqueTogether: using(model.paired).map((field) => [field.name, `marker${model.id}`]),
        constraints: using(model.checked).map((field) => ({
          name: `check${field.id}`,
          check: Q({ [`${field.name}__isnull`]: true }).or({ [`marker${model.id}__gt`]: 0 }),
        })),
      };
      return [this.label(model), [{ [`marker${model.id}`]: fields.integer(), ...own }, options]];
    });
    return Object.fromEntries(entries);
  }

  /** Makes some edits, and gives the answers that they call for. */
  edit(times) {
    this.#before = new Map(
      this.models.flatMap((model) => [
        [model, this.label(model)],
        ...model.fields.map((field) => [field, { ...field, model }]),
      ]),
    );
    this.#fresh.clear();
    for (let done = 0; done < times;) if (this.#editOnce() !== false) done++;
    const answers = { rename: {}, fill: {} };
    for (const model of this.models.filter((each) => this.#before.has(each))) {
      const label = this.label(model);
      if (this.#before.get(model) !== label) answers.rename[this.#before.get(model)] = label;
      for (const field of model.fields) {
        const old = this.#before.get(field);
        if (old && old.name !== field.name) answers.rename[`${label}.${old.name}`] = field.name;
        if (field.kind in KINDS && !field.null && field.default === undefined && (!old || old.null))
          answers.fill[`${label}.${field.name}`] = "7";
      }
    }
    return answers;
  }

  #addField(model, kind = this.pick([...Object.keys(KINDS), "key", "key", "key", "links", "links"])) {
    const id = ++this.#count;
    const field: any = { id, name: `field${id}`, kind };
    if (kind in KINDS) Object.assign(field, this.pick([{}, { null: true }, { default: 3 }]));
    else Object.assign(field, { target: this.pick(this.models) }, kind === "key" && { null: true });
    field.distinct = !this.#before.has(model);
    model.fields.push(field);
    return field;
  }

  #addModel() {
    const id = ++this.#count;
    const parent = this.random() < 0.2 ? this.pick(this.models.filter((each) => !each.parent)) : undefined;
    const model = {
      id,
      parent,
      app: this.pick(["north", "south"]),
      name: `Model${id}`,
      fields: [],
      indexed: new Set(),
      paired: new Set(),
      checked: new Set(),
    };
    this.models.push(model);
    if (!parent) Object.assign(this.#addField(model, "short"), { null: false, unique: true, default: undefined });
    this.#addField(model);
    this.#addField(model);
  }

  #deleteModel(model) {
    if (this.models.some(({ parent }) => parent === model)) return false;
    this.models = this.models.filter((each) => each !== model);
    for (const other of this.models) other.fields = other.fields.filter(({ target }) => target !== model);
    return true;
  }

  #editOnce() {
    if (this.models.length < 2) return this.#addModel();
    const model = this.pick(this.models);
    const field = this.pick(model.fields);
    const plain = field?.kind in KINDS;
    const bounded = plain && !["text", "json"].includes(field.kind);
    const toggle = (set) => !!field && field.kind !== "links" && (set.delete(field) || !!set.add(field));
    const retype = () => {
      const kind = plain && !this.#fresh.has(field) && this.pick(KINDS[field.kind].next);
      if (!kind || ((field.unique || field.primaryKey) && ["text", "json", "float"].includes(kind))) return false;
      this.#fresh.add(field);
      return (field.kind = kind);
    };
    const moveKey = () => {
      const key = model.fields.find(({ primaryKey, unique, null: nullable }) => primaryKey || (unique && !nullable));
      return !!key && !model.parent && !!Object.assign(key, { primaryKey: !key.primaryKey });
    };
    return this.pick([
      () => this.models.length < 5 && this.#addModel(),
      () => this.#deleteModel(model),
      () => (model.name = `Renamed${++this.#count}`),
      () => (model.app = model.app === "north" ? "south" : "north"),
      () => (model.dbTable = model.dbTable ? undefined : `table_${++this.#count}`),
      () => this.#addField(model),
      () => this.#addField(model),
      () => !!field && (model.fields = model.fields.filter((each) => each !== field)),
      () => !!field && (field.name = `renamed${++this.#count}`),
      () => !!field && field.kind !== "links" && (field.dbColumn = `column_${++this.#count}`),
      () => plain && !field.primaryKey && !!Object.assign(field, { null: !field.null }),
      () => bounded && !!Object.assign(field, { dbIndex: !field.dbIndex }),
      () => bounded && field.distinct && !!Object.assign(field, { unique: !field.unique }),
      () => toggle(model.indexed),
      () => toggle(model.paired),
      () => toggle(model.checked),
      retype,
      retype,
      moveKey,
    ])();
  }
}
