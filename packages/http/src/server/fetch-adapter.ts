import type { Readable } from "node:stream";
import type { Pipeline } from "../app/pipeline.js";
import type { HttpRequest } from "../request/request.js";
import type { RequestSource } from "../request/state.js";
import type { HttpResponse } from "../response/response.js";
import { discard, outgoingHeaders, pairs, sendsContent, toReadable } from "./outgoing.js";

function webSource(web: Request): RequestSource {
  const url = new URL(web.url);
  return {
    method: web.method.toUpperCase(),
    target: url.pathname + url.search,
    headers: { host: url.host, ...Object.fromEntries(web.headers) },
    encrypted: url.protocol === "https:",
    remoteAddress: undefined,
    openBody: () => web.body ?? [],
  };
}

/** Reads only when asked, and so never hands a chunk to a stream that has been cancelled. */
function toWebStream(source: Readable): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void source.destroy(),
  });
}

export function fetchHandler(pipeline: Pipeline): (request: Request) => Promise<Response> {
  async function convert(request: HttpRequest, response: HttpResponse): Promise<Response> {
    const init = { status: response.status, headers: [...pairs(outgoingHeaders(request, response))] };
    const hasContent = sendsContent(request, response);
    if (hasContent && response.stream) {
      const source = toReadable(response.stream);
      source.on("error", (error) => error.name === "AbortError" || pipeline.errors.report(request, error));
      source.once("close", () => void pipeline.close(request));
      return new Response(toWebStream(source), init);
    }
    discard(response.stream);
    await pipeline.close(request);
    return new Response(hasContent ? Buffer.from(response.content) : null, init);
  }

  return async (web) => {
    const request = pipeline.open(webSource(web));
    const response = await pipeline.respond(request);
    return convert(request, response).catch(async (error: unknown) => {
      discard(response.stream);
      return convert(request, await pipeline.errors.respond(request, error));
    });
  };
}
