import { Decimal, fields, objectSchema } from "@quintette/fields";
import { expect, test } from "vitest";
import { z } from "zod";

const shape = {
  id: fields.bigAuto().schema,
  title: fields.char({ maxLength: 5, helpText: "Short." }).schema,
  status: fields.text({
    choices: [
      ["draft", "Draft"],
      ["live", "Live"],
    ],
    default: "draft",
  }).schema,
  price: fields.decimal({ maxDigits: 4, decimalPlaces: 2 }).schema,
  at: fields.dateTime({ null: true }).schema,
};

test.each([
  ["zod's own object", z.object(shape)],
  ["objectSchema", objectSchema(shape)],
])("%s reads JSON and fills in defaults", (_name, post) => {
  expect(post.parse({ title: "Hi", price: "1.50" })).toEqual({
    title: "Hi",
    status: "draft",
    price: new Decimal("1.50"),
    at: null,
  });
  const full = { id: 1, title: "Hi", status: "live", price: new Decimal("1.50"), at: new Date(5) };
  expect(post.parse(JSON.parse(JSON.stringify(full)))).toEqual(full);
  expect(post.parse(full)).toEqual(full);
});

test("issues have a path and the field's code, and never the input", () => {
  const { error } = z.object(shape).safeParse({ id: "1", status: "secret", price: null, at: "2026-02-30 10:00" });
  expect(error?.issues.map((issue: any) => [issue.path[0], issue.params.code, issue.params.value])).toEqual([
    ["id", "invalid", undefined],
    ["title", "required", undefined],
    ["status", "invalid_choice", undefined],
    ["price", "null", undefined],
    ["at", "invalid_datetime", undefined],
  ]);
  expect(shape.title.safeParse(5).success).toBe(false);
});

test("an asynchronous validator works with parseAsync", async () => {
  const { schema } = fields.text({ validators: [async (text) => text !== "taken"] });
  expect([(await schema.safeParseAsync("free")).success, (await schema.safeParseAsync("taken")).success]).toEqual([
    true,
    false,
  ]);
});

test("a JSON field checks its own schema and says where", async () => {
  const sizes = fields.json({ schema: z.object({ sizes: z.array(z.number()) }) });
  expect(sizes.schema.parse({ sizes: [1] })).toEqual({ sizes: [1] });
  await expect(sizes.clean({ sizes: [1, "two"] })).rejects.toThrow(/^sizes\.1: /);
});

test("it converts to JSON Schema", () => {
  expect(z.toJSONSchema(z.object(shape), { io: "input" })).toMatchObject({
    required: ["title", "price"],
    properties: {
      title: { type: "string", maxLength: 5, description: "Short." },
      status: { enum: ["draft", "live"] },
      at: { type: ["string", "null"], format: "date-time" },
    },
  });
});
