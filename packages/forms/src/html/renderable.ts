import { HTML, SafeHtml } from "./html.js";
import type { Layout } from "./markup.js";

/** What forms and formsets share: four layouts, of which a template prints `div`. */
export abstract class Renderable {
  async asDiv(): Promise<SafeHtml> {
    return new SafeHtml(await this.renderAs("div"));
  }

  async asP(): Promise<SafeHtml> {
    return new SafeHtml(await this.renderAs("p"));
  }

  /** The items, without the `ul` around them. */
  async asUl(): Promise<SafeHtml> {
    return new SafeHtml(await this.renderAs("ul"));
  }

  /** The rows, without the `table` around them. */
  async asTable(): Promise<SafeHtml> {
    return new SafeHtml(await this.renderAs("table"));
  }

  [HTML](): Promise<string> {
    return this.renderAs("div");
  }

  abstract renderAs(layout: Layout): Promise<string>;
}
