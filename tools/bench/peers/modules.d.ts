// The ordinary install leaves the peers out, so their modules are untyped. These declarations hold even after a
// benchmark has installed them, which keeps the type check the same on every machine.
declare module "@adonisjs/core/events";
declare module "@adonisjs/core/logger";
declare module "@adonisjs/lucid/database";
declare module "@adonisjs/lucid/orm";
declare module "@hono/node-server";
declare module "@mikro-orm/better-sqlite";
declare module "drizzle-orm";
declare module "drizzle-orm/better-sqlite3";
declare module "drizzle-orm/node-postgres";
declare module "drizzle-orm/pg-core";
declare module "drizzle-orm/sqlite-core";
declare module "edge.js";
declare module "express";
declare module "fastify";
declare module "hono";
declare module "liquidjs";
declare module "nunjucks";
