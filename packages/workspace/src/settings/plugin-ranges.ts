import { type FunctionDefinition, type Item, type ProjectFile, type Rule, toolsOf } from '@weft-lang/model';
import { ArithmeticFault } from '@weft-lang/model/arithmetic';
import type { Language } from '@weft-lang/services';

// A number with a tolerance has its nominal value in `real`. A plugin that reads no more than that judges the best case
// as if it were the only one.

const HINT = "Check the worst case yourself, and tell the plugin's author.";

const faultOf = (plugin: string, figure: string): string =>
  `The plugin "${plugin}" reads only the nominal value of ${figure}, which is a range`;

/** The original stays the prototype, so that a definition which is an instance of a class keeps its methods. */
const changed = <T extends object>(original: T, changes: Partial<T>): T =>
  Object.assign(Object.create(original), original, changes);

/** The same language, but a rule that ignores a range says so, and a value or a verdict that does is a fault. */
export function withRangesWatched(language: Language, plugin: string): Language {
  const { rules, semantics } = language;
  const refusing = <T>(where: { file: ProjectFile }, compute: () => T): T => {
    const { result, ignored } = toolsOf(where).watchRanges(compute);
    if (ignored.length > 0) throw new ArithmeticFault('evaluation', `${faultOf(plugin, ignored[0])}. ${HINT}`);
    return result;
  };
  const ofItem =
    <T>(owner: object, compute: (item: Item) => T) =>
    (item: Item): T =>
      refusing(item, () => compute.call(owner, item));
  const checkOf =
    (definition: FunctionDefinition): FunctionDefinition['check'] =>
    (call) => {
      const found = definition.check(call);
      if (typeof found !== 'object') return found;
      return changed(found, { value: (...given) => refusing(call, () => found.value(...given)) });
    };
  return {
    ...language,
    rules: rules.map((rule) => watchedRule(rule, plugin)),
    semantics:
      semantics &&
      changed(semantics, {
        members: semantics.members?.map((one) => changed(one, { read: ofItem(one, one.read) })),
        verdicts: semantics.verdicts?.map((one) => changed(one, { grounds: one.grounds && ofItem(one, one.grounds) })),
        functions: semantics.functions?.map((one) => changed(one, { check: checkOf(one) })),
      }),
  };
}

function watchedRule(rule: Rule, plugin: string): Rule {
  const more = { code: 'ignored-range', hint: HINT };
  const start = { start: 0, end: 0 };
  const faultsIn = (file: ProjectFile, check: () => void): string[] =>
    toolsOf({ file })
      .watchRanges(check)
      .ignored.map((figure) => `${faultOf(plugin, figure)}. So its rule ${rule.code} may miss a fault`);
  const changes: Partial<Rule> = {};
  if (rule.checkItem)
    changes.checkItem = (item, context) => {
      for (const fault of faultsIn(item.file, () => rule.checkItem!(item, context)))
        context.report(item.nameSpan, fault, more);
    };
  if (rule.checkFile)
    changes.checkFile = (file, context) => {
      for (const fault of faultsIn(file, () => rule.checkFile!(file, context))) context.report(start, fault, more);
    };
  if (rule.checkProject)
    changes.checkProject = (project, report) => {
      const file = project.files.find(({ library }) => !library);
      if (!file) return rule.checkProject!(project, report);
      for (const fault of faultsIn(file, () => rule.checkProject!(project, report))) report(file, start, fault, more);
    };
  return changed(rule, changes);
}
