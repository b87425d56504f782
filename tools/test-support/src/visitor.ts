export interface Page {
  status: number;
  text: string;
  headers: Headers;
  location: string | null;
}

/** A client with cookies for an app's `fetch`, for packages that cannot use `quintette/testing`. */
export class Visitor {
  readonly cookies = new Map<string, string>();

  constructor(
    private readonly app: { fetch(request: Request): Promise<Response> },
    private readonly headers: Record<string, string> = {},
  ) {}

  get(url: string): Promise<Page> {
    return this.send(url, {});
  }

  /** Posts a form, with a CSRF token that fits the cookie. */
  post(url: string, data: Record<string, string> = {}): Promise<Page> {
    const token = this.cookies.get("csrftoken") ?? "a".repeat(32);
    this.cookies.set("csrftoken", token);
    return this.send(url, { method: "POST", body: new URLSearchParams({ csrfmiddlewaretoken: token, ...data }) });
  }

  private async send(url: string, init: RequestInit): Promise<Page> {
    const cookie = [...this.cookies].map((pair) => pair.join("=")).join("; ");
    const request = new Request(new URL(url, "http://localhost"), { ...init, headers: { ...this.headers, cookie } });
    const response = await this.app.fetch(request);
    const { status, headers } = response;
    for (const header of headers.getSetCookie()) {
      const [, name = "", value = ""] = /^([^=]*)=([^;]*)/.exec(header) ?? [];
      if (header.includes("; Max-Age=0")) this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    return { status, headers, text: await response.text(), location: headers.get("location") };
  }
}
