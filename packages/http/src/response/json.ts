import { HttpResponse, type ResponseOptions } from "./response.js";

// A replacer slows every value down, so it is used only once a bigint has turned up.
function stringify(data: unknown): string | undefined {
  try {
    return JSON.stringify(data);
  } catch {
    return JSON.stringify(data, (_key, value: unknown) => (typeof value === "bigint" ? String(value) : value));
  }
}

/**
 * Data as JSON. A `bigint` is written as text.
 *
 * @example
 * new JsonResponse({ id: 12 }, { status: 201 });
 */
export class JsonResponse extends HttpResponse {
  constructor(data: unknown, options?: ResponseOptions) {
    super(stringify(data) ?? "null", { contentType: "application/json", ...options });
  }
}
