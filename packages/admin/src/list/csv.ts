import { Decimal } from "@quintette/fields";
import { FileResponse } from "@quintette/http";
import type { AnyQuerySet } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { plainText } from "../values/display.js";
import type { ChangeList } from "./change-list.js";

const CHUNK_ROWS = 500;
const CHUNK_CHARACTERS = 64 * 1024;

/**
 * Where a spreadsheet could start a formula: at the start of the cell, and after what would end a cell for a program
 * that splits on semicolons or tabs, and so does not see our quotes.
 */
const FORMULA = /(^|[;\t\r\n])((?:[^\S\t\r\n]|["\p{Cf}\0])*[=+\-@＝＋－＠])/gu;

function cell(value: unknown, field?: ModelField): string {
  const text = plainText(value, field);
  const isNumber = typeof value === "number" || typeof value === "bigint" || value instanceof Decimal;
  if (isNumber && /^-?[\d.]+$/.test(text)) return text;
  return `"${text
    .replace(FORMULA, "$1'$2")
    .replace(/^[\t\r\n]/, "'$&")
    .replaceAll('"', '""')}"`;
}

async function* lines(list: ChangeList, rows: AnyQuerySet): AsyncGenerator<string> {
  const columns = list.admin.csv();
  // The byte-order mark tells Excel that this is UTF-8.
  let chunk = `\uFEFF${columns.map(({ label }) => cell(label)).join(",")}\r\n`;
  for await (const row of list.sorted(columns, rows).iterator({ chunkSize: CHUNK_ROWS })) {
    const cells: string[] = [];
    for (const column of columns) cells.push(cell(await column.read(row, list.visit.context), column.field));
    chunk += `${cells.join(",")}\r\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** Sends rows as they are read, in the list's order. */
export function csvResponse(list: ChangeList, rows: AnyQuerySet): FileResponse {
  const filename = `${list.admin.meta.verboseNamePlural}.csv`;
  return new FileResponse(lines(list, rows), { filename, asAttachment: true, contentType: "text/csv; charset=utf-8" });
}
