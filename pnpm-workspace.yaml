packages:
  - packages/*
  - apps/*
  - tools/*

confirmModulesPurge: false
allowBuilds:
  better-sqlite3: true
  esbuild: false

# These come from tools/config, which keeps the root manifest light for installs from git.
publicHoistPattern:
  - eslint
  - prettier
  - tsx
  - typescript
  - vitest

# The newest majors of tsup, kysely, vitest and better-sqlite3 need Node 22.
catalog:
  "@types/better-sqlite3": ^7.6.13
  "@types/node": ^20.19.0
  "@types/pg": ^8.15.0
  better-sqlite3: ^12.11.1
  eta: ^4.6.1
  fast-check: 4.11.1
  kysely: ^0.28.21
  mysql2: ^3.27.0
  pg: ^8.23.1
  playwright-core: 1.66.1
  temporal-polyfill: ^1.0.9
  tsup: 8.5.1
  tsx: ^4.23.16
  typescript: 5.9.3
  vitest: 4.1.12
  zod: ^4.6.7
