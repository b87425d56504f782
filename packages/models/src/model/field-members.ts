import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import { upperFirst } from "../meta/names.js";
import type { Row } from "./model-class.js";
import { stateOf } from "./row-state.js";

function memberName(pattern: string, name: string): string {
  return pattern.replace(/%\(name\)s/g, (_, at: number) => (at === 0 ? name : upperFirst(name)));
}

/** What a plain field adds to its model's rows: a label method, its own getters, and a wrapper around its value. */
export function fieldMembers(bound: ModelField): PropertyDescriptorMap {
  if (bound.relation) return {};
  const { field, name } = bound;
  const members: PropertyDescriptorMap = {};
  if (field.options.choices) {
    members[memberName("get%(name)sDisplay", name)] = {
      writable: true,
      value(this: Row) {
        return this.display(name);
      },
    };
  }
  for (const [pattern, read] of Object.entries(field.members ?? {})) {
    members[memberName(pattern, name)] = {
      get(this: Row) {
        return read(this[name] as never, { row: this, name });
      },
    };
  }
  if (field.attach) {
    members[name] = {
      get(this: Row) {
        return stateOf(this).held?.get(bound);
      },
      set(this: Row, value: unknown) {
        stateOf(this).hold(bound, isExpression(value) ? value : field.attach!(value, { row: this, name }));
      },
    };
  }
  return members;
}
