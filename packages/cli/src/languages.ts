import { architecture } from '@weft-lang/architecture';
import { definitions } from '@weft-lang/definitions';
import { requirements } from '@weft-lang/requirements';
import { risks } from '@weft-lang/risks';
import type { Language } from '@weft-lang/services';
import { verification } from '@weft-lang/verification';

export const builtInLanguages: readonly Language[] = [definitions, requirements, architecture, risks, verification];
