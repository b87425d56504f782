import { Decimal, fields, runValidators, Temporal, ValidationError, validators } from "@quintette/fields";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { refusal, verdict } from "./support/outcomes.js";

const decimal = (text: string) => new Decimal(text);
const day = (number: number) => new Temporal.PlainDate(2026, 1, number);

describe.each<[string, unknown, string, unknown[], unknown[]]>([
  [
    "email",
    validators.email(),
    "invalid",
    [
      "a@example.com",
      "A.b+c@sub.example.co.uk",
      "a@localhost",
      "a@[127.0.0.1]",
      "a@[::1]",
      "a@bücher.example",
      '"a\\ b@"@example.com',
      "a@example.xn--p1ai",
    ],
    [
      "a",
      "a@",
      "@example.com",
      "a@example",
      "a..b@example.com",
      ".a@example.com",
      "a b@example.com",
      "a@-x.com",
      "a@x-.com",
      "a@example.com.",
      "a@example.com\n",
      "é@example.com",
      "a@127.0.0.1",
      "a@[256.0.0.1]",
      '"a b"@example.com',
      '"\\\n"@example.com',
      `a@${"b".repeat(64)}.com`,
      `${"a".repeat(320)}@b.com`,
    ],
  ],
  [
    "url",
    validators.url(),
    "invalid",
    [
      "http://example.com",
      "HTTPS://EXAMPLE.COM./a?b=c@d#e",
      "ftp://user:pass@example.com:21/",
      "http://localhost:8000",
      "http://10.0.0.1/",
      "http://[::1]:80/",
      "http://例え.テスト/パス",
      "http://example.com?a",
    ],
    [
      "example.com",
      "http://",
      "http://example",
      "file://example.com/",
      "http://exa mple.com",
      "http://example.com/\n",
      "http://example.com:123456",
      "http://1.2.3.04",
      "http://1.2.3.256",
      "http://[::1",
      "http://[1:2]/",
      "http://a@b@example.com",
      "http://:a@example.com",
      "http://a_b.com",
      "http://a℀b.com",
      "http://a/b@example.com",
      `http://example.com/${"a".repeat(2048)}`,
    ],
  ],
  [
    "url with schemes",
    validators.url({ schemes: ["git+ssh"] }),
    "invalid",
    ["git+ssh://git@example.com/a"],
    ["http://example.com"],
  ],
  [
    "domainName",
    validators.domainName(),
    "invalid",
    ["example.com", "example.com.", "ящик.рф"],
    ["localhost", "a..com", "a.c", "a.123"],
  ],
  [
    "ASCII domainName",
    validators.domainName({ acceptIdna: false }),
    "invalid",
    ["xn--80a.com"],
    ["ящик.рф", "a_b.com"],
  ],
  ["ipv4Address", validators.ipv4Address(), "invalid", ["0.0.0.0"], ["1.2.3", "01.2.3.4", "::1"]],
  ["ipv6Address", validators.ipv6Address(), "invalid", ["::", "fe80::1"], ["1::2::3", "1.2.3.4"]],
  ["ipAddress", validators.ipAddress(), "invalid", ["::1", "1.2.3.4"], ["host"]],
  ["slug", validators.slug(), "invalid", ["a-B_1"], ["é", "a b", "a\n"]],
  ["unicodeSlug", validators.unicodeSlug(), "invalid", ["你好-é"], ["a b", "a!", "\u0301a"]],
  ["integer", validators.integer(), "invalid", ["-12"], ["1.0", "-", "+1"]],
  ["integerList", validators.integerList({ separator: ".", allowNegative: true }), "invalid", ["1.-2"], ["1,2", "1."]],
  ["a global regex", validators.regex(/a/g, { code: "no_a" }), "no_a", ["a", "a", "ba"], ["b"]],
  ["an inverse regex", validators.regex("^a", { inverseMatch: true }), "invalid", ["ba"], ["ab"]],
  [
    "minValue",
    validators.minValue(1),
    "min_value",
    [1, 1n, decimal("1.00")],
    [0.99, decimal("0.99999999999999999999")],
  ],
  ["maxValue of a decimal", validators.maxValue("9.5"), "max_value", [decimal("9.50")], [decimal("10")]],
  ["maxValue from a function", validators.maxValue(() => day(9)), "max_value", [day(9)], [day(10)]],
  ["minValue of an instant", validators.minValue(new Date(5)), "min_value", [new Date(5)], [new Date(4)]],
  ["minLength", validators.minLength(2), "min_length", ["ab", [1, 2]], ["😀"]],
  [
    "stepValue",
    validators.stepValue(0.1),
    "step_size",
    [0.1 + 0.2, -0.7, decimal("2.30")],
    [0.25, decimal("0.30000000001")],
  ],
  ["stepValue with an offset", validators.stepValue(3, { offset: 1 }), "step_size", [4, -2, 10n], [3]],
  [
    "decimal",
    validators.decimal({ maxDigits: 2, decimalPlaces: 2 }),
    "max_whole_digits",
    [decimal("0.00"), decimal("-0.99")],
    [decimal("1.0")],
  ],
  [
    "fileExtension",
    validators.fileExtension(["PDF"]),
    "invalid_extension",
    [{ name: "a.b.Pdf" }],
    [{ name: "a.pdf.exe" }, { name: "pdf" }],
  ],
  ["maxFileSize", validators.maxFileSize(2), "max_file_size", [new Blob(["ab"])], [new Blob(["abc"])]],
])("%s", (_name, validator, code, good, bad) => {
  test("accepts good values", async () => {
    for (const value of good) expect([value, await verdict(validator, value)]).toEqual([value, []]);
  });
  test("refuses bad values", async () => {
    for (const value of bad) expect([value, await verdict(validator, value)]).toEqual([value, [code]]);
  });
});

describe("running validators", () => {
  test("reports every failure in order, whatever its form", async () => {
    const slow = async () => {
      await new Promise(setImmediate);
      throw new ValidationError("Taken.", { code: "taken" });
    };
    const field = fields.text({
      validators: [
        slow,
        z.string().min(3, "100%(value)s short"),
        (text) => text.length > 5,
        z.string().refine(async () => false),
      ],
    });
    expect(await refusal(field, "ab")).toEqual(["taken", "too_small", "invalid", "invalid"]);
    await expect(field.clean("ab")).rejects.toThrow("100%(value)s short");
  });

  test("makes no promise unless one is needed, and skips empty values", async () => {
    expect(runValidators([validators.minLength(1), z.string()], "a")).toEqual([]);
    expect(await fields.text({ blank: true, validators: [() => false] }).clean("")).toBe("");
  });

  test("lets faults of the program through", async () => {
    await expect(fields.text({ validators: [() => JSON.parse("{")] }).clean("a")).rejects.toThrow(SyntaxError);
    await expect(fields.text({ validators: [validators.email as never] }).clean("a")).rejects.toThrow("Write email()");
    await expect(fields.date({ validators: [validators.minValue(3)] }).clean("2026-01-01")).rejects.toThrow(
      "cannot be compared",
    );
  });
});

describe("RELAX NG", () => {
  const relaxNg =
    '<element name="note" xmlns="http://relaxng.org/ns/structure/1.0"><element name="to"><text/></element></element>';

  test("checks well-formed documents against the grammar", async () => {
    const note = fields.xml({ relaxNg });
    expect(await refusal(note, "<note><to>Ann</to></note>")).toEqual([]);
    expect(await refusal(note, "<note><from>Ann</from></note>")).toEqual(["invalid_document"]);
    expect(await refusal(note, "<note>")).toEqual(["invalid"]);
  });

  test("names a grammar that cannot be read", async () => {
    for (const grammar of ["<nonsense/>", new URL("missing.rng", import.meta.url)]) {
      await expect(fields.xml({ relaxNg: grammar }).clean("<a/>")).rejects.toThrow("grammar cannot be read");
    }
  });
});

describe("ValidationError", () => {
  const odd = new ValidationError("%(value)s is odd; %(other)s stays.", { code: "odd", params: { value: 3 } });

  test("flattens lists and keeps each code", () => {
    const error = new ValidationError([odd, new ValidationError(["Plain."])]);
    expect(error.toJSON()).toEqual([
      { message: "3 is odd; %(other)s stays.", code: "odd" },
      { message: "Plain.", code: "invalid" },
    ]);
    expect([error.code, error.fieldErrors, Object.keys(error.messagesByField)]).toEqual([
      "odd",
      undefined,
      ["__all__"],
    ]);
  });

  test("keeps failures by field, also when wrapped", () => {
    const error = new ValidationError(new ValidationError({ a: "One.", b: ["Two.", "Three."] }));
    expect(error.messagesByField).toEqual({ a: ["One."], b: ["Two.", "Three."] });
    expect(error.message).toBe("a: One.\nb: Two. Three.");
  });
});
