import type { Configuration } from '../../../data/condition.js';
import { setUndecidedItems } from '../../../evidence/undecided-items.js';
import type { Project } from '../../project.js';
import { effortFor } from './effort.js';
import { type Survey, survey } from './survey.js';

/** The survey of a family as it is now, and the views of the configurations that it has chosen. */
export class SurveyedViews {
  /** By the numbers of those configurations. They outlast edits. */
  private readonly kept: Project[] = [];
  private latest?: { edition: number; survey: Survey; views?: Project[] };

  constructor(
    private readonly whole: Project,
    private readonly newView: () => Project,
  ) {}

  get survey(): Survey {
    const { whole } = this;
    const { edition, host } = whole.store;
    // An editor keeps a view for each, so that an edit changes little in it. Otherwise one view is turned to each.
    const viewOf = (configuration: Configuration, number: number): Project =>
      this.show(configuration, host.isInteractive ? number : 0, new Set());
    if (this.latest?.edition !== edition)
      this.latest = { edition, survey: survey(whole, effortFor(whole.store), viewOf) };
    return this.latest.survey;
  }

  /** Where no configuration was found, that of the defaults stands in, and nothing passes in it. */
  get views(): Project[] {
    const { configurations, undecided, doubt } = this.survey;
    if (this.latest!.views) return this.latest!.views;
    const ids = doubt ? 'all' : new Set(undecided.flatMap(({ item }) => item?.id ?? []));
    const all = configurations.length > 0 ? configurations : [this.whole.family.configure()];
    return (this.latest!.views = all.map((configuration, number) => this.show(configuration, number, ids)));
  }

  private show(configuration: Configuration, number: number, undecided: ReadonlySet<string> | 'all'): Project {
    const view = this.whole.family.view(configuration, (this.kept[number] ??= this.newView()));
    setUndecidedItems(view.store, undecided);
    return view;
  }
}
