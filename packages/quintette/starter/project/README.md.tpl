# __name__

A site built with Quintette. Run `npm install`, then:

| Command                         | What it does                                                 |
| ------------------------------- | ------------------------------------------------------------ |
| `npm start`                     | Applies the migrations and serves the site for production    |
| `npm run dev`                   | Serves it with debug pages, and restarts when code changes   |
| `npx quintette createsuperuser` | Makes an account that can log in at `/admin/`                |
| `npx quintette startapp blog`   | Makes an app                                                 |
| `npm test`, `npm run typecheck` | Run the tests, and check the types                           |
| `npx quintette help`            | Lists the other commands                                     |

Settings are in `quintette.config.ts`, and secrets in `.env`. That file is not committed, so a fresh clone needs its own
`SECRET_KEY`.
