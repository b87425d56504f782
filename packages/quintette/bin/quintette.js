#!/usr/bin/env node
import module from "node:module";

// From Node 22 on, this saves compiling the packages at every start.
module.enableCompileCache?.();
const { main } = await import("quintette/cli");

process.exitCode = await main(process.argv.slice(2));
