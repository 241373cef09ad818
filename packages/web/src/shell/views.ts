import { tableView } from '../table/table-view.js';
import { textView } from '../text/text-view.js';
import type { Page, View } from './view.js';

/** In the order of their buttons. The first takes any file. */
export const VIEWS: ((page: Page) => View)[] = [textView, tableView];
