import type { Semantics } from '@weft-lang/model';
import { choiceForm, chosenBy } from './choices.js';
import { oneOf } from './one-of.js';

export const semantics: Semantics = { forms: [choiceForm], functions: [oneOf], chosenBy };
