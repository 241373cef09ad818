// The script of the report's pages. scripts/report-assets.mjs bundles it.
import { startBrowser } from './browser.js';
import { startFinder } from './finder.js';
import { itemView } from './item-view.js';
import { matrixView } from './matrix-view.js';
import { startPrinting } from './printing.js';
import { startRouter } from './router.js';
import { restoreTheme, startThemeButton } from './theme.js';
import { startTraceDiagrams } from './trace-diagrams.js';

document.documentElement.classList.add('live');
restoreTheme();

document.addEventListener('DOMContentLoaded', () => {
  startThemeButton();
  startFinder();
  startTraceDiagrams();
  startRouter();
  startBrowser('items', itemView);
  startBrowser('matrix', matrixView);
  // Last, so that it unfolds what the tables add for paper.
  startPrinting();
});
