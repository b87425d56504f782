import type * as Inspector from "node:inspector";

const HANDOVER = "quintette.subclasses";

function searchHeap(session: Inspector.Session): void {
  // A session in the same thread answers before `post` returns.
  const call = <Result>(method: string, params: object): Result => {
    let answer: unknown;
    session.post(method, params, (_error, result) => (answer = result));
    return answer as Result;
  };
  type Handle = { objectId: string };
  const handover = `globalThis[Symbol.for("${HANDOVER}")]`;
  const { result } = call<{ result: Handle }>("Runtime.evaluate", { expression: `${handover}.root` });
  const { objects } = call<{ objects: Handle }>("Runtime.queryObjects", { prototypeObjectId: result.objectId });
  const functionDeclaration = `function () { ${handover}.found = this; }`;
  call("Runtime.callFunctionOn", { objectId: objects.objectId, functionDeclaration });
}

/**
 * Every class that extends `root`. The language keeps no such list, so this asks V8 through an in-process inspector
 * session, which opens no port and takes about as long as one garbage collection.
 */
export function findSubclasses(root: object): object[] {
  const handover = { root, found: [] as object[] };
  Reflect.set(globalThis, Symbol.for(HANDOVER), handover);
  let session: Inspector.Session | undefined;
  try {
    session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connect();
    searchHeap(session);
  } catch {
    process.emitWarning(
      "Related rows may lack their model's own methods, because this runtime cannot list subclasses. " +
        "Call registerModels(models) at start-up.",
      { code: "QUINTETTE_UNREGISTERED_MODEL" },
    );
  } finally {
    session?.disconnect();
    Reflect.deleteProperty(globalThis, Symbol.for(HANDOVER));
  }
  return handover.found;
}
