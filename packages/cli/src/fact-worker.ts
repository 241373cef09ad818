import { setFlagsFromString } from 'node:v8';
import { serveFacts } from '@weft-lang/workspace';
import { builtInLanguages } from './languages.js';

// Over many files, V8 takes tokens and trees for long-lived objects and keeps them until a full collection.
// The flag holds for the main thread too. It would slow down reading the cache, where no worker is started.
setFlagsFromString('--no-allocation-site-pretenuring');

serveFacts(builtInLanguages);
