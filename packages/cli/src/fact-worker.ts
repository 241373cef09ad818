import { serveFacts } from '@weft-lang/workspace';
import { builtInLanguages } from './languages.js';

serveFacts(builtInLanguages);
