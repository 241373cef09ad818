import { architecture } from '@weft-lang/architecture';
import { definitions } from '@weft-lang/definitions';
import { requirements } from '@weft-lang/requirements';
import { risks } from '@weft-lang/risks';
import type { Language } from '@weft-lang/services';
import { variants } from '@weft-lang/variants';
import { verification } from '@weft-lang/verification';

export const builtInLanguages: readonly Language[] = [
  definitions,
  requirements,
  architecture,
  risks,
  verification,
  variants,
];
