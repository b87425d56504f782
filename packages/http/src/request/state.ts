import type { Settings } from "../settings.js";
import { Body, type Chunks } from "./body.js";
import { type RawHeaders, RequestHeaders } from "./headers.js";

/** A request as a server hands it over. */
export interface RequestSource {
  readonly method: string;
  /** The path and query string, still percent-encoded. */
  readonly target: string;
  readonly headers: RawHeaders;
  readonly encrypted: boolean;
  readonly remoteAddress: string | undefined;
  openBody(): Chunks;
}

/** The part of a request that only this package sees. */
export class RequestState {
  /** Set once the token has been used, which is when the cookie must be sent. */
  csrfSecret: string | undefined;
  /** Why the URL cannot be served. */
  urlError: Error | undefined;
  members: Map<string, unknown> | undefined;
  openedBody: Body | undefined;
  private wrappedHeaders: RequestHeaders | undefined;

  constructor(
    readonly source: RequestSource,
    readonly settings: Settings,
  ) {}

  get headers(): RequestHeaders {
    return (this.wrappedHeaders ??= new RequestHeaders(this.source.headers));
  }

  get body(): Body {
    return (this.openedBody ??= new Body(() => this.source.openBody(), this.headers, this.settings));
  }

  /** What the outermost trusted proxy wrote. Anything to the left of it came from the client. */
  forwarded(header: string): string | undefined {
    const { proxies } = this.settings;
    if (proxies === 0) return undefined;
    const values = this.headers.get(header)?.split(",");
    return values?.[Math.max(values.length - proxies, 0)]?.trim() || undefined;
  }
}
