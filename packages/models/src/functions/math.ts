import { sql } from "kysely";
import { ValueError } from "../errors.js";
import { describe } from "../expressions/operands.js";
import { fractionalType } from "../query/output-type.js";
import { computed } from "../query/term.js";
import { type DatabaseFunction, define, likeFirst } from "./define.js";

const real = (name: string, arity = 1): DatabaseFunction =>
  define(name, { arity, type: fractionalType, spelling: name.toLowerCase() });

/** Gives a whole number, in the type of its argument. */
const whole = (name: string): DatabaseFunction =>
  define(name, { type: (terms) => ({ ...likeFirst(terms), scale: 0 }) });

export const Abs = define("Abs");
export const Ceil = whole("Ceil");
export const Floor = whole("Floor");
export const Sign = whole("Sign");
export const ACos = real("ACos");
export const ASin = real("ASin");
export const ATan = real("ATan");
export const ATan2 = real("ATan2", 2);
export const Cos = real("Cos");
export const Cot = real("Cot");
export const Degrees = real("Degrees");
export const Exp = real("Exp");
export const Ln = real("Ln");
/** The base comes first. */
export const Log = real("Log", 2);
export const Mod = real("Mod", 2);
export const Pi = real("Pi", 0);
export const Power = real("Power", 2);
export const Radians = real("Radians");
export const Random = real("Random", 0);
export const Sin = real("Sin");
export const Sqrt = real("Sqrt");
export const Tan = real("Tan");

export const Round = define("Round", {
  arity: [1, 2],
  options: ["precision"],
  prepare([value, second], options) {
    const precision = second ?? options.precision ?? 0;
    if (!Number.isSafeInteger(precision))
      throw new ValueError(`The precision of Round() is a whole number, not ${describe(precision)}.`);
    return [[value], { ...options, precision }];
  },
  resolve(terms, settings, { compilation, dialect }) {
    const precision = settings.precision as number;
    if (precision < 0 && !dialect.query.negativePrecision)
      throw new ValueError(`Round() cannot take a negative precision on ${dialect.name}.`);
    const round = compilation.spell("round", terms);
    return {
      ...computed(undefined, terms, ([value]) => round([value!, sql.lit(precision)])),
      ...likeFirst(terms),
      scale: Math.max(precision, 0),
    };
  },
});
