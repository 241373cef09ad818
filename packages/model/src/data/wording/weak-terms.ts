/** Phrases with one fault in common. A space in a pattern stands for any white space. */
export interface WeakTerms {
  patterns: string[];
  /** Completes a sentence that starts with the phrase. */
  fault: string;
  hint: string;
}

/**
 * Only phrases that are weak in nearly every use belong here. `clear`, `normal`, `relevant`, `some`, `high` and
 * `effective` are absent because real requirements mostly use them in an exact sense.
 */
export const weakTerms: readonly WeakTerms[] = [
  {
    patterns: [
      '(?:if|where|wherever|when|whenever|(?<!such )as) (?:at all )?(?:possible|practical|practicable|feasible|appropriate|applicable)(?! (?:for|to|under|in|by)\\b)',
      '(?:if|where|wherever|when|whenever|as) (?:necessary|needed|required)(?! (?:by|due|for|to|in|under|per)\\b)',
      'as (?:far|much) as (?:possible|practical|practicable|feasible)',
      'to the (?:(?:greatest|maximum|fullest) )?extent (?:possible|practical|practicable|feasible|necessary)',
      'preferably',
      'ideally',
      '(?<=(?:shall|should|must|will) )(?:try|strive|aim|endeavou?r) to',
    ],
    fault: 'lets the requirement be met without doing it',
    hint: 'State the condition under which it applies, or remove the phrase.',
  },
  {
    patterns: [
      '(?<!/)etc(?!/)',
      'et cetera',
      'and so (?:on|forth)',
      'and the like',
      'but (?:(?:is|are) )?not limited to',
    ],
    fault: 'leaves the list open',
    hint: 'List every case that must be covered.',
  },
  {
    patterns: [
      'as (?:soon|fast|quick|quickly|early) as (?:possible|practical|practicable|feasible)',
      'in a timely (?:manner|fashion|way)',
      'timely',
      'quickly',
      'rapidly',
      'promptly',
      '(?<=(?:be|is|are|very|respond|react|start|boot|load|run) )(?:fast|quick|responsive)(?![-\\p{L}]| (?:to|charg))',
    ],
    fault: 'sets no time limit',
    hint: 'Give a figure that a test can check, such as "within 200 ms".',
  },
  {
    patterns: ['(?:regularly|periodically|frequently)(?! (?:at|every|with|once|used|asked)\\b)', 'from time to time'],
    fault: 'does not say how often',
    hint: 'Give the interval, such as "at least every 10 s".',
  },
  {
    patterns: [
      'as (?:small|large|low|high|light|little|few|many|long|short) as (?:possible|practical|feasible)',
      '(?:approximately|roughly)(?= (?:\\d|\\u{fffc}))',
      'several(?! of\\b)',
      'a few',
      'a lot of',
      '(?<!(?:most|least|statistically)[-\\s])significant(?:ly)?(?! (?:digit|figure|bit|byte))',
      'minimal(?! cut)',
      '(?<=(?:shall|should|must|will) )(?:minimi|maximi|optimi)[sz]e(?! (?:the |its |a )?window)',
    ],
    fault: 'gives no figure',
    hint: 'State the number, or the limit and its tolerance.',
  },
  {
    patterns: [
      'adequate(?:ly)?(?! to\\b)',
      'appropriate(?:ly)?(?! to\\b)',
      'sufficient(?:ly)?(?=[*_]{0,3} (?!(?:to|or|if|with|and)\\b)\\p{L})',
      '(?<=(?:shall|should|must|will) be )sufficient(?! to\\b)',
      'reasonabl[ey](?! (?:foreseeable|practicable))',
      'suitabl[ey](?! (?:to|for)\\b)',
      'satisfactor(?:y|ily)',
      '(?<=(?:be|an|with) )acceptable',
      '(?<=(?:work|works|working|function|functions|functioning|operate|operates|operating) )properly',
    ],
    fault: 'does not say what is good enough',
    hint: 'Name the criterion, so that two readers would reach the same verdict.',
  },
  {
    patterns: [
      'user(?:-| )friendly',
      'easy(?:-| )to(?:-| )\\p{L}{2,20}',
      'easy',
      'easily',
      'intuitive(?:ly)?',
      'seamless(?:ly)?',
      'efficiently',
      'cost(?:-| )effective',
      '(?<=(?:be|very|highly|more) )(?:efficient|flexible|robust|reliable|scalable|convenient)',
      '(?<=(?:be|use|\\ba) )state(?:-| )of(?:-| )the(?:-| )art',
    ],
    fault: 'is a matter of opinion',
    hint: 'Say what can be observed or measured instead.',
  },
];
