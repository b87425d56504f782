import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { open, Project } from "./support/project.js";
import { RandomModels } from "./support/random-models.js";

const FIRST_SEED = Number(process.env.MIGRATIONS_SEED ?? 1);
const RUNS = { sqlite: 12, postgres: 4, mysql: 4 };
const STEPS = 7;

/** Mulberry32. */
function seeded(seed) {
  return () => {
    let bits = Math.imul((seed = (seed + 0x6d2b79f5) | 0) ^ (seed >>> 15), seed | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Every value by model, row and field. A relation's value is the markers of the rows that it reaches. */
async function readValues(random, project) {
  const values = {};
  for (const model of random.models) {
    const paths = model.fields.map(({ id, name, target }) => [id, target ? `${name}__marker${target.id}` : name]);
    if (model.parent) paths.push(["parent", `marker${model.parent.id}`]);
    for (const [id, path] of paths) {
      for (const [row, value] of await project.models[random.label(model)].objects
        .valuesList(`marker${model.id}`, path)
        .orderBy(path)) {
        if (value !== null) (values[`${model.id}/${id}`] ??= []).push(`${row}=${Number(String(value))}`);
      }
    }
  }
  return values;
}

async function addRows(random, project, next) {
  const classOf = (model) => project.models[random.label(model)];
  const plainValues = (model, marker) => ({
    ...(model.parent && plainValues(model.parent, marker)),
    [`marker${model.id}`]: marker,
    ...Object.fromEntries(
      model.fields
        .filter(({ target }) => !target)
        .map((field) => [field.name, field.null && !field.distinct && random.random() < 0.3 ? null : String(marker)]),
    ),
  });
  const rows = new Map();
  for (const model of random.models) rows.set(model, await classOf(model).objects.create(plainValues(model, next())));
  for (const [model, row] of rows) {
    for (const { name, kind, target } of model.fields) {
      if (kind === "key") row[name] = rows.get(target);
      if (kind === "links") await row[name].add(rows.get(target));
    }
    await row.save();
  }
}

describeEachDatabase("random edits of models with rows", (server) => {
  const runs = Number(process.env.MIGRATIONS_RUNS ?? RUNS[server.kind]);
  test.each(Array.from({ length: runs }, (_, index) => FIRST_SEED + index))("seed %i", async (seed) => {
    const [database, spare] = [await open(server), await open(server, "spare")];
    const random = new RandomModels(seeded(seed));
    const project = new Project(["north", "south"]);
    let marker = 100;
    for (let step = 0; step < STEPS; step++) {
      const before = await readValues(random, project);
      const answers = random.edit(step === 0 ? 5 : 3);
      await project.make(random.declarations(), { answers, ask: async () => "n" });
      await project.migrate();

      await project.expectFreshSchema(database, spare);
      expect(await project.make(random.declarations(), { check: true })).toEqual([]);
      const after = await readValues(random, project);
      for (const { id, fields } of random.models) {
        for (const key of [...fields.map((field) => `${id}/${field.id}`), `${id}/parent`]) {
          expect(after[key] ?? [], key).toEqual(expect.arrayContaining(before[key] ?? []));
        }
      }
      await addRows(random, project, () => (marker += 1 + Math.floor(random.random() * 3)));
    }
    await project.expectToReachZero(database);
  });
});
