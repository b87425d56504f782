// The root manifest's dependencies are for `npm install git+…` (see docs/releasing.md). The workspace has no use for them.
module.exports = {
  hooks: {
    readPackage: (manifest) => (manifest.name === "quintette-monorepo" ? { ...manifest, dependencies: {} } : manifest),
  },
};
