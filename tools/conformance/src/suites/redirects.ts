import assert from "node:assert/strict";
import { urlHasAllowedHostAndScheme } from "@quintette/http";
import { type Case, readCases, type Suite } from "../suite.js";

interface RedirectCase extends Case {
  url: string | null;
  allowedHosts: string[] | null;
  requireHttps: boolean;
  allowed: boolean;
}

export default {
  checks: ({ dir }) =>
    readCases<RedirectCase>(dir, "redirects").map(({ id, url, allowedHosts, requireHttps, allowed }) => ({
      id,
      run: () => assert.equal(urlHasAllowedHostAndScheme(url, { allowedHosts, requireHttps }), allowed),
    })),
} satisfies Suite;
