import { childrenOf, formatValue, type Ground, type Item, toolsOf, type VerdictRule } from '@weft-lang/model';
import { compare, type Real } from '@weft-lang/model/arithmetic';
import { scoreOf } from './score.js';

/** A decision stands while no option that it weighed scores more than the chosen one. */
function groundOf(decision: Item): Ground {
  const { project, attribute } = toolsOf(decision);
  const choice = attribute(decision, 'chosen');
  const options = childrenOf(decision, 'item').filter((option) => !project.isDropped(option));
  const chosen = options.find(
    (option) => typeof choice === 'object' && choice?.form === 'item' && choice.item === option,
  );
  if (!chosen)
    return { verdict: 'open', code: 'unchosen', message: 'None of its options is chosen; name one after `chosen:`' };

  const unrated = options.find((option) => !scoreOf(option));
  if (unrated)
    return { verdict: 'open', code: 'unrated', message: `${unrated.name} has no score; rate it with \`rates\`` };

  const points = (option: Item): string => `${option.name} scores ${formatValue(scoreOf(option)!)}`;
  // A score with a tolerance counts with its worse end for the chosen option, and its better end for the others.
  const end = (option: Item, side: 'min' | 'max'): Real => scoreOf(option)!.range?.[side] ?? scoreOf(option)!.real;
  const better = options.find((option) => option !== chosen && compare(end(option, 'max'), end(chosen, 'min')) > 0);
  return better
    ? {
        verdict: 'failed',
        code: 'outscored',
        message: `${points(better)}, and the chosen ${points(chosen)}; choose again`,
      }
    : { verdict: 'passed', code: 'score', message: `${points(chosen)}, and no option scores more` };
}

export const decisionVerdict: VerdictRule = { kind: 'decision', grounds: (decision) => [groundOf(decision)] };
