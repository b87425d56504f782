import { listChoices, UrlConfigurationError } from "../errors.js";
import { compileRegex } from "../regex/compile.js";
import { BUILT_IN_CONVERTERS, type Converter, type Converters, SEGMENT_CONVERTERS } from "./converters.js";
import { type Matcher, WILDCARD } from "./matcher.js";

function invalid(route: string, problem: string): UrlConfigurationError {
  return new UrlConfigurationError("invalid_route", `The route "${route}" ${problem}`);
}

function readParameter(route: string, text: string, available: Converters): [string, Converter] {
  const [, type = "str", name = ""] = /^(?:([^:]+):)?(.*)$/s.exec(text)!;
  if (!/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) || name === "__proto__") {
    throw invalid(
      route,
      `has the parameter <${text}>. Write <name> or <converter:name>, with an identifier as the name.`,
    );
  }
  if (!Object.hasOwn(available, type)) {
    const known = listChoices(Object.keys(available));
    throw invalid(route, `uses the unknown converter "${type}". Converters: ${known}. Pass others in { converters }.`);
  }
  return [name, available[type]!];
}

function literalMatch(route: string, isEndpoint: boolean): Matcher["match"] {
  if (isEndpoint) return (path) => (path === route ? "" : undefined);
  return (path) => (path.startsWith(route) ? path.slice(route.length) : undefined);
}

function convertingMatch(python: string, converters: Converters): Matcher["match"] {
  const { regex, groups } = compileRegex(python);
  const parameters = Object.entries(converters).map(([name, converter]) => ({
    name,
    converter,
    group: groups.get(name)!,
  }));
  return (path, kwargs) => {
    const found = regex.exec(path);
    if (!found) return undefined;
    for (const { name, converter, group } of parameters) {
      const value = converter.toValue(found[group]!);
      if (value === undefined) return undefined;
      kwargs[name] = value;
    }
    return path.slice(found[0].length);
  };
}

/** The matcher of a route such as `posts/<int:pk>/`. */
export function routeMatcher(route: string, isEndpoint: boolean, custom: Converters = {}): Matcher {
  if (route.startsWith("/")) throw invalid(route, "starts with a slash. Routes are relative, so remove it.");
  const available = { ...BUILT_IN_CONVERTERS, ...custom };
  const converters: Record<string, Converter> = {};
  let regex = "^";
  let shape = "";
  let shapeIsWhole = true;
  for (const [index, piece] of route.split(/<([^>]+)>/).entries()) {
    if (index % 2 === 0) {
      regex += piece.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");
      if (shapeIsWhole) shape += piece;
      continue;
    }
    const [name, converter] = readParameter(route, piece, available);
    if (Object.hasOwn(converters, name)) throw invalid(route, `has two parameters named "${name}". Rename one.`);
    converters[name] = converter;
    regex += `(?P<${name}>${converter.regex})`;
    shapeIsWhole &&= SEGMENT_CONVERTERS.has(converter);
    if (shapeIsWhole) shape += WILDCARD;
  }
  if (isEndpoint) regex += "\\Z";
  const match = Object.keys(converters).length ? convertingMatch(regex, converters) : literalMatch(route, isEndpoint);
  return { text: route, regex, converters, shape, shapeIsWhole, match };
}
