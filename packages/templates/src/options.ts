import type { TemplateLibrary } from "./library.js";
import type { Loader } from "./loading/loaders.js";

/** Gives every template variables that depend on the request. A value may be a function or a promise, to be lazy. */
export type ContextProcessor = (request: never) => object;

/** What `{% url %}` asks for. */
export interface ReverseOptions {
  args?: unknown[];
  kwargs?: Record<string, unknown>;
  currentApp?: string;
}

/** The options of an `Engine`. All are optional. */
export interface EngineOptions {
  /** Folders to look in, in order. */
  dirs?: readonly (string | URL)[];
  /** Other places to look in, after `dirs`. */
  loaders?: readonly Loader[];
  /** Libraries by the name that `{% load %}` uses. */
  libraries?: Readonly<Record<string, TemplateLibrary>>;
  /** Libraries that every template has without loading them. */
  builtins?: readonly TemplateLibrary[];
  /** Run when `render` is given a request. Later ones win, and the context wins over all. */
  contextProcessors?: readonly ContextProcessor[];
  /** Turns a route's name into a path. When nothing matches, it throws an error with the code `no_reverse_match`. */
  reverse?: (name: string, options: ReverseOptions) => string;
  /** The prefix of static files (default `/static/`), or a function from a file's path to its URL. */
  staticUrl?: string | ((path: string) => string);
  /** What `{% get_media_prefix %}` gives. Default: empty. */
  mediaUrl?: string;
  /** The IANA zone in which instants are shown. Default: `UTC`. */
  timeZone?: string;
  /** Whether values are escaped for HTML. Default: true. */
  autoescape?: boolean;
  /** Whether an unknown variable is an error. Default: false. */
  strict?: boolean;
  /** Whether a template is read at each use and compiled again when it has changed. Default: false. */
  reload?: boolean;
  /** Whether `{% debug %}` prints anything. Default: false. */
  debug?: boolean;
}
