#!/usr/bin/env node
import { main } from "quintette/cli";

process.exitCode = await main(process.argv.slice(2));
