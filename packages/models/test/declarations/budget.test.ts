import { expect, test } from "vitest";
import { compile } from "./compiler.js";

const PER_MODEL = 18_000;

/** Each model has five fields and three relations, one of them to a model that all point at, and a query. */
function schema(size: number) {
  const models = Array.from({ length: size }, (_, n) => {
    const [next, far] = [(n + 1) % size, (n + 7) % size];
    return `
export class M${n} extends Model("app.M${n}", {
  name${n}: fields.char({ maxLength: 50 }),
  state: fields.char({ maxLength: 5, choices: [["a${n}", "A"], ["b", "B"]] }),
  size: fields.integer({ default: 0 }),
  price: fields.decimal({ maxDigits: 6, decimalPlaces: 2, null: true }),
  added: fields.dateTime({ autoNowAdd: true }),
  owner: foreignKey("app.M0", { onDelete: "cascade", relatedName: "owned${n}" }),
  next: foreignKey("app.M${next}", { onDelete: "cascade", relatedName: "previous" }),
  far: manyToMany("app.M${far}"),
}, { ordering: ["-added"] }) {}

export async function use${n}(): Promise<string> {
  const row = await M${n}.objects
    .filter({ next__name${next}__icontains: "a", far__added__year: 2026, previous__size__gt: 1, owner__size: 1 })
    .selectRelated("next")
    .orderBy("-size")
    .get();
  return row.next.name${next};
}`;
  });
  return `
import { fields } from "@quintette/fields";
import { foreignKey, manyToMany, Model, type ModelsOf } from "@quintette/models";
${models.join("\n")}
declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./schema.js")> {}
}`;
}

function instantiations(size: number) {
  const { service, errors } = compile({ "schema.ts": schema(size) }, { declaration: false });
  expect(errors()).toEqual([]);
  return service.getProgram()!.getInstantiationCount();
}

test("type instantiations grow linearly up to 200 models, within a budget", { timeout: 300_000 }, () => {
  const [small, medium, large] = [10, 20, 200].map(instantiations) as [number, number, number];
  const [early, late] = [(medium - small) / 10, (large - medium) / 180];
  expect(late / early).toBeLessThan(1.03);
  expect(large).toBeLessThan(200 * PER_MODEL);
});
