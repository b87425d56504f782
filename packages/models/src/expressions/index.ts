export { Avg, Count, Max, Min, StdDev, Sum, Variance } from "./aggregates.js";
export { Case, When } from "./conditional.js";
export { Aggregate, ExpressionWrapper, Func, Lookup, RawSQL } from "./custom.js";
export { FilteredRelation } from "./filtered-relation.js";
export { Q } from "./q.js";
export { F, OuterRef, Value } from "./references.js";
export { Exists, Subquery } from "./subquery.js";
export { Window } from "./window.js";
