import type { Semantics } from '@weft-lang/model';
import { atLeast, atMost } from './cardinality.js';
import { choiceForm, chosenBy } from './choices.js';
import { oneOf } from './one-of.js';
import { spaceOf } from './valid-configurations.js';

export const semantics: Semantics = { forms: [choiceForm], functions: [oneOf, atLeast, atMost], chosenBy, spaceOf };
