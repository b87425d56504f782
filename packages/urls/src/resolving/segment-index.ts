import { WILDCARD } from "../patterns/matcher.js";
import type { Endpoint } from "./endpoints.js";

class Branch {
  readonly literal = new Map<string, Branch>();
  wildcard: Branch | undefined;
  /** Endpoints whose paths end here. */
  readonly ending: number[] = [];
  /** Endpoints whose paths go on in a way that only their matchers know. */
  readonly open: number[] = [];

  child(segment: string): Branch {
    if (segment.includes(WILDCARD)) return (this.wildcard ??= new Branch());
    if (!this.literal.has(segment)) this.literal.set(segment, new Branch());
    return this.literal.get(segment)!;
  }

  collect(path: string, start: number, found: number[]): void {
    for (const position of start > path.length ? this.ending : this.open) found.push(position);
    if (start > path.length) return;
    const slash = path.indexOf("/", start);
    const end = slash < 0 ? path.length : slash;
    this.literal.get(path.slice(start, end))?.collect(path, end + 1, found);
    this.wildcard?.collect(path, end + 1, found);
  }
}

/** Narrows a table to the few endpoints that could match a path, so that its size hardly counts. */
export class SegmentIndex {
  private readonly root = new Branch();

  constructor(endpoints: readonly Endpoint[]) {
    for (const [position, { steps }] of endpoints.entries()) {
      const firstOpen = steps.findIndex((step) => !step.matcher.shapeIsWhole);
      const known = firstOpen < 0 ? steps : steps.slice(0, firstOpen + 1);
      const segments = known
        .map((step) => step.matcher.shape)
        .join("")
        .split("/");
      if (firstOpen >= 0) segments.pop();
      const branch = segments.reduce((parent, segment) => parent.child(segment), this.root);
      (firstOpen < 0 ? branch.ending : branch.open).push(position);
    }
  }

  /** The positions of the candidates, in the table's order. */
  candidates(path: string): number[] {
    const found: number[] = [];
    this.root.collect(path, 0, found);
    return found.length > 1 ? found.sort((a, b) => a - b) : found;
  }
}
