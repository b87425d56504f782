import { locate, type Source } from "../errors.js";
import { Scope } from "../runtime/scope.js";
import type { Node } from "../syntax/parser.js";

/** A node of Eta's syntax tree: `r` writes the value of its code, and `e` runs it. */
export interface EtaNode {
  t: "r" | "e";
  val: string;
}

interface Layer {
  variable: string;
  names: readonly string[];
}

/**
 * Writes a template's code. Nothing from a template enters the code except through `JSON.stringify` or as a constant.
 * In the code, `run` is the Run, and every method that returns a string returns a name for the value that it computed.
 */
export class Emitter {
  readonly nodes: EtaNode[] = [];
  readonly constants = new Map<unknown, string>();
  /** The name of the block being written. */
  block: string | undefined;
  #layers: Layer[] = [];
  #names = 0;
  #line = 1;
  #lineIsWritten = false;

  constructor(
    readonly source: Source,
    readonly strict: boolean,
    private readonly assigned: ReadonlySet<string>,
  ) {}

  /** The innermost Scope. */
  get scope(): string {
    return this.#layers.at(-1)?.variable ?? "scope";
  }

  at(line: number): this {
    this.#line = line;
    this.#lineIsWritten = false;
    return this;
  }

  code(statement: string): void {
    if (!this.#lineIsWritten) this.nodes.push({ t: "e", val: `line = ${this.#line};` });
    this.#lineIsWritten = true;
    this.nodes.push({ t: "e", val: statement });
  }

  /** Writes `head { … }`. */
  nest(head: string, body: () => void): void {
    this.code(`${head} {`);
    body();
    this.nodes.push({ t: "e", val: "}" });
  }

  name(): string {
    return `v${this.#names++}`;
  }

  declare(value = "undefined"): string {
    const name = this.name();
    this.code(`let ${name} = ${value};`);
    return name;
  }

  constant(value: unknown): string {
    const name = this.constants.get(value) ?? `k${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  /** The code for a call of one of our functions. */
  call(target: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(target)}(${args.join(", ")})`;
  }

  /** Computes a value, and waits for it if it is a promise. */
  awaited(value: string): string {
    const name = this.declare(value);
    this.code(`if (${name} instanceof Promise) ${name} = yield ${name};`);
    return name;
  }

  text(content: string): void {
    this.nodes.push({ t: "r", val: JSON.stringify(content) });
  }

  /** Writes a string as it is. */
  write(value: string): void {
    this.nodes.push({ t: "r", val: this.declare(value) });
  }

  /** The text that `{{ }}` would write for a value. */
  printed(value: string): string {
    const text = this.declare(`run.print(${value})`);
    this.code(`if (typeof ${text} !== "string") ${text} = yield Promise.resolve(${text});`);
    return text;
  }

  print(value: string): void {
    this.nodes.push({ t: "r", val: this.printed(value) });
  }

  /** Stores a value under the name that followed `as`, or prints it if there was none. */
  deliver(value: string, target: string | undefined): void {
    if (target === undefined) this.print(value);
    else this.code(`${this.scope}.set(${JSON.stringify(target)}, ${value});`);
  }

  /** Renders a node into a string instead of the output. */
  capture(body: Node): string {
    const text = this.declare();
    this.nest("", () => {
      this.code(`const __eta = { res: "" };`);
      body(this);
      this.code(`${text} = __eta.res;`);
    });
    return text;
  }

  /** The code for a new Scope, inside the innermost one unless it is `isolated`. */
  newScope(names: readonly string[], values: readonly string[], isolated = false): string {
    return `new ${this.constant(Scope)}(${isolated ? "undefined" : this.scope}, ${this.constant(names)}, [${values.join(", ")}])`;
  }

  /** Writes `body` with more variables in scope. */
  withScope(names: readonly string[], values: readonly string[], body: Node): void {
    this.#layers.push({ variable: this.declare(this.newScope(names, values)), names });
    body(this);
    this.#layers.pop();
  }

  /** The code that reads a variable bound by an enclosing tag, if it is certain to be that one. */
  slot(name: string): string | undefined {
    const layer = this.assigned.has(name) ? undefined : this.#layers.findLast(({ names }) => names.includes(name));
    return layer && `${layer.variable}.values[${layer.names.lastIndexOf(name)}]`;
  }

  /** Writes a top-level generator function that renders `body`. */
  define(name: string, body: Node, block?: string): void {
    this.block = block;
    this.nodes.push({ t: "e", val: `function* ${name}(run, scope) { const __eta = { res: "" }; let line = 1; try {` });
    body(this);
    const located = this.call(locate, "error", this.constant(this.source), "line");
    this.nodes.push({ t: "e", val: `} catch (error) { throw ${located}; } return __eta.res; }` });
  }

  /** The name of the function of a block or a partial. */
  functionFor(kind: "block" | "partial", name: string): string {
    return `${kind}_${Buffer.from(name, "utf16le").toString("hex")}`;
  }
}
