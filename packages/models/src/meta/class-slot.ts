import type { ModelClass } from "../model/model-class.js";
import { findSubclasses } from "./find-subclasses.js";

const unresolved = new Set<ClassSlot>();

function extendsClass(child: object, parent: object): boolean {
  return Object.prototype.isPrototypeOf.call(parent, child);
}

/**
 * V8 constructs slowly from a class whose `name` was redefined, as ours are and as tsx does to every class. Listing the
 * keys of an object that inherits from the class makes it fast again.
 */
function makeFast(model: ModelClass): ModelClass {
  for (const key in Object.create(model) as object) void key;
  return model;
}

/**
 * Holds a model's class. JavaScript does not tell `Model(…)` which class extends it, so that class is noted the first
 * time it is used (`Post.objects`, `Post.meta`, `new Post()`), and searched for if a relation needs it before that.
 */
export class ClassSlot {
  /** The class that `Model(…)` or `extend(…)` returned. */
  base!: ModelClass;
  /** The class of new rows. It is `base` until a subclass is noted. */
  current!: ModelClass;

  /** With `final`, nothing is expected to extend `base`, so nothing is ever searched for. */
  open(base: ModelClass, final: boolean): void {
    this.base = this.current = makeFast(base);
    if (!final) unresolved.add(this);
  }

  note(model: ModelClass): void {
    if (this.current !== this.base) return;
    if (model !== this.base) this.current = makeFast(model);
    unresolved.delete(this);
  }

  resolve(): ModelClass {
    if (unresolved.has(this)) {
      let root: object = this.base;
      while (Object.getPrototypeOf(root) !== Function.prototype) root = Object.getPrototypeOf(root) as object;
      const classes = findSubclasses(root) as ModelClass[];
      for (const slot of unresolved) slot.#choose(classes);
    }
    return this.current;
  }

  /** Takes the end of the line of subclasses, so that mixins count. A child model's own base ends the line. */
  #choose(classes: readonly ModelClass[]): void {
    const own = classes.filter((each) => extendsClass(each, this.base) && each.label === this.base.label);
    const related = (a: ModelClass, b: ModelClass): boolean => a === b || extendsClass(a, b) || extendsClass(b, a);
    const line = own.filter((each) => own.every((other) => related(each, other)));
    this.note(line.reduce((last, each) => (extendsClass(each, last) ? each : last), this.base));
  }
}
