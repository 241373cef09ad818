// The script of the page. scripts/page.mjs bundles it.
import { packedProjects } from './project/packed.js';
import { attempt } from './shell/attempt.js';
import { startShell } from './shell/shell.js';
import { Database } from './storage/database.js';

void attempt(async () => {
  const database = Database.open();
  const page = await startShell(packedProjects(), await database);
  // For tests, and for whoever opens the browser's console.
  Object.assign(window, { weft: page });
});
