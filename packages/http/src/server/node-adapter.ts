import type { IncomingMessage, ServerResponse } from "node:http";
import { finished } from "node:stream";
import type { TLSSocket } from "node:tls";
import type { Pipeline } from "../app/pipeline.js";
import { HttpUsageError } from "../errors.js";
import type { Chunks } from "../request/body.js";
import type { RawHeaders } from "../request/headers.js";
import type { HttpRequest } from "../request/request.js";
import type { RequestSource } from "../request/state.js";
import type { ContentStream, HttpResponse } from "../response/response.js";
import { discard, outgoingHeaders, pairs, sendsContent, toReadable } from "./outgoing.js";

/** A listener for `node:http`, and a middleware for Express. With `next`, paths that are not the app's are passed on. */
export type NodeHandler = (incoming: IncomingMessage, outgoing: ServerResponse, next?: () => void) => void;

const LINGER_MS = 5000;

class NodeSource implements RequestSource {
  readonly method: string;
  readonly target: string;
  readonly headers: RawHeaders;

  constructor(private readonly incoming: IncomingMessage & { originalUrl?: string }) {
    // Express cuts the mount path off `url`, but links are reversed from the whole path.
    const target = incoming.originalUrl ?? incoming.url!;
    this.method = incoming.method!;
    this.target = target.startsWith("/") ? target : target.replace(/^(?:https?:\/\/[^/?]*\/?)?/i, "/");
    this.headers = incoming.headers;
  }

  get encrypted(): boolean {
    return (this.incoming.socket as TLSSocket | null)?.encrypted === true;
  }

  get remoteAddress(): string | undefined {
    return this.incoming.socket.remoteAddress;
  }

  openBody(): Chunks {
    if (this.incoming.readableDidRead) {
      throw new HttpUsageError(
        "body_already_read",
        "Something else has read the body. Mount the app before any body parser.",
      );
    }
    // The connection must outlive a refusal, to carry the answer.
    return this.incoming.iterator({ destroyOnReturn: false });
  }
}

/** Drops the rest of an unread body for a while: closing at once would reset the connection and lose the answer. */
function drain(incoming: IncomingMessage): void {
  const timer = setTimeout(() => incoming.complete || incoming.socket.destroy(), LINGER_MS).unref();
  incoming.on("data", () => undefined).once("end", () => clearTimeout(timer));
}

function writeHead(outgoing: ServerResponse, status: number, flat: string[]): void {
  if (outgoing.getHeaderNames().length === 0) return void outgoing.writeHead(status, flat);
  // A host framework has set headers, and Node's own merging would drop repeated cookies.
  for (const [name, value] of pairs(flat)) {
    if (name === "set-cookie" || name === "vary") outgoing.appendHeader(name, value);
    else outgoing.setHeader(name, value);
  }
  outgoing.writeHead(status);
}

export function nodeHandler(pipeline: Pipeline): NodeHandler {
  function stream(request: HttpRequest, content: ContentStream, outgoing: ServerResponse): void {
    const source = toReadable(content);
    finished(source, { writable: false }, (error) => {
      if (!error || outgoing.destroyed) return;
      pipeline.errors.report(request, error);
      // The status has gone, so only a broken connection can tell the client.
      outgoing.destroy();
    });
    finished(outgoing, () => {
      source.destroy();
      void pipeline.close(request);
    });
    outgoing.flushHeaders();
    source.pipe(outgoing);
  }

  function write(request: HttpRequest, response: HttpResponse, outgoing: ServerResponse): void {
    writeHead(outgoing, response.status, outgoingHeaders(request, response));
    const hasContent = sendsContent(request, response);
    if (hasContent && response.stream) return stream(request, response.stream, outgoing);
    if (response.stream) discard(response.stream);
    outgoing.end(hasContent ? response.content : undefined);
    void pipeline.close(request);
  }

  function send(request: HttpRequest, response: HttpResponse, outgoing: ServerResponse, next?: () => void): void {
    if (next && !request.resolverMatch && (response.status === 404 || response.status === 400)) {
      pipeline.warnOfMountPath(request, outgoing.req.url!);
      return next();
    }
    try {
      write(request, response, outgoing);
    } catch (error) {
      discard(response.stream);
      pipeline.errors
        .respond(request, error)
        .then((page) => write(request, page, outgoing))
        .catch(() => outgoing.destroy());
    }
    if (request.method !== "GET" && !response.stream && !outgoing.req.complete) drain(outgoing.req);
  }

  return (incoming, outgoing, next) => {
    const request = pipeline.open(new NodeSource(incoming));
    const response = pipeline.respond(request);
    if (!(response instanceof Promise)) return send(request, response, outgoing, next);
    response.then(
      (settled) => send(request, settled, outgoing, next),
      // Only a logger that throws gets here.
      () => outgoing.destroy(),
    );
  };
}
