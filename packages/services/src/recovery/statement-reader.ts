import type { ParsedFile } from '@weft-lang/common';
import type { Problem, Span } from '@weft-lang/model';
import type { Language } from '../language.js';
import type { Lexicon } from '../lexer/lexicon.js';
import { is, isWord, syntaxProblem, type Token } from '../lexer/token.js';
import type { Node } from '../parser/nodes.js';
import type { Failure, TreeParser } from '../parser/tree-parser.js';
import { describeFailure, describeLimit, isProse, outlineKeywordOf } from './describe-failure.js';
import { endOfStatement, headOf } from './extent.js';
import { findMend } from './find-mend.js';
import { decimalCommaBetweenFields, unindentedSteps } from './late-mistakes.js';
import { mayLackColon } from './missing-colon.js';
import type { Placement } from './placement.js';
import { after, type Site, standIn } from './site.js';

/** A declaration that belongs in another kind of file. That file's language reads it, so its name stays declared. */
export interface Stray extends Span {
  home: Language;
  /** Left to the model, unless the declaration is too damaged to reach it. */
  unreported: Problem | undefined;
}

/** Each mend shifts the tokens after it, so their number is bounded. Later mistakes get a plainer message. */
const mostMends = 2000;
const bodyReached: Failure = { index: -1, expected: [] };

/** One turn of a loop over statements. */
interface Turn {
  index: number;
  parse: () => void;
  place: Site['place'];
  /** The kind of the enclosing item. */
  parent: string | undefined;
}

/** Reads the statements of one file, so that a mistake costs at most its own statement and gives one problem. */
export class StatementReader {
  readonly strays: Stray[] = [];
  private trial: 'head' | 'whole' | undefined;
  private bodies = 0;
  private mends = 0;
  private previous: Node | undefined;
  /** Prose that starts here goes on from a line that has been reported. */
  private proseEnd = -1;

  constructor(
    private readonly parser: TreeParser,
    private readonly lexicon: Lexicon,
    private readonly placement: Placement,
    private readonly file: ParsedFile,
  ) {}

  readonly readBlock = (parse: () => void): void => {
    const { parser, placement } = this;
    const { types } = this.lexicon;
    if (this.trial === 'head') {
      parser.failure = bodyReached;
      return;
    }
    this.bodies++;
    const { brackets, current, tokens } = parser;
    const place = brackets === 0 ? 'file' : parser.holdsMembers ? 'item' : 'block';
    const parent = place === 'item' ? (current.kind as string) : undefined;
    for (;;) {
      const { index } = parser;
      const first = tokens[index];
      if (first.tokenType === types.EOF || first.tokenType === types['}']) return;
      if (first.tokenType === types.EOL) {
        parser.moveTo(index + 1);
        continue;
      }
      const mayBeItem = place !== 'block' && isWord(first) && isWord(tokens[index + 1]);
      if (mayBeItem && !this.trial && first.tokenType === types.ID && placement.isSuspect(first.image)) {
        if (this.readSuspect({ index, parse, place, parent })) continue;
      }
      const bodies = this.bodies;
      const third = mayBeItem && parent !== undefined && !this.trial ? tokens[index + 2].tokenType : undefined;
      if (third === types.STRING || third === types['{']) {
        if (placement.isFalseItem(tokens, index, parent) && this.mendFalseItem({ index, parse, place, parent }))
          continue;
      }
      parse();
      const node = parser.statementAt(first);
      if (!parser.failure && mayBeItem && bodies === this.bodies && node?.$type === 'Item') {
        if (placement.isFalseItem(tokens, index, parent)) parser.failure = { index: index + 1, expected: [types[':']] };
      }
      if (!parser.failure) {
        if (place === 'file') this.previous = node;
        continue;
      }
      if (this.trial) return;
      parser.brackets = brackets;
      this.recover({ index, parse, place, parent }, bodies === this.bodies);
      parser.brackets = brackets;
    }
  };

  private sketch(mode: 'head' | 'whole', tokens: Token[], index: number, turn: Turn): ReturnType<TreeParser['sketch']> {
    this.trial = mode;
    const { bodies } = this;
    const result = this.parser.sketch(tokens, index, turn.parse);
    this.trial = undefined;
    this.bodies = bodies;
    return result;
  }

  private siteOf(turn: Turn, failure: Failure): Site {
    const { parser, lexicon, placement, file } = this;
    const tokens = headOf(parser.tokens, turn.index, failure.index, file.text);
    const eof = parser.tokens.at(-1)!;
    return {
      tokens,
      failure: { ...failure, index: Math.min(failure.index - turn.index, tokens.length - 1) },
      place: turn.place,
      lexicon,
      hints: placement.hints,
      foreignExtension: () => placement.homeOf(tokens[0].image)?.extension,
      kinds: placement.kinds,
      attributes: placement.attributes,
      usualKind: placement.usualKind(turn.parent, this.previous?.kind as string | undefined),
      source: ({ start, end }) => file.text.slice(start, end),
      fits: (edited) => {
        const { node, failure } = this.sketch('head', [...edited, eof], 0, turn);
        if (failure && failure !== bodyReached) return false;
        if (node?.$type !== 'Item') return true;
        const isDeclaration =
          lexicon.topLevel.has(edited[0].image) && !placement.kinds.has(edited[0].image) && !is(edited[2], 'STRING');
        return !isDeclaration && !placement.isFalseItem([...edited, eof], 0, turn.parent);
      },
    };
  }

  /** An item whose body does not parse may be `enmu E { a, b }`, or a `test` with steps in a file of requirements. */
  private readSuspect(turn: Turn): boolean {
    const { parser, placement } = this;
    const first = parser.tokens[turn.index];
    const { failure } = this.sketch('whole', parser.tokens, turn.index, turn);
    if (!failure || failure.limit) return false;
    if (turn.place === 'item' && mayLackColon(this.siteOf(turn, failure))) return false;
    const { roles, topLevel } = this.lexicon;
    const isFormula =
      is(parser.tokens[turn.index + 2], '(') && [...roles().withParameters].some((word) => topLevel.has(word));
    const home = isFormula
      ? undefined
      : (placement.homeOfKind(first.image) ?? placement.homeOfKeyword(first.image, 'declarations'));
    if (home) this.setAside(turn, home);
    return (
      home !== undefined ||
      (turn.place === 'file' && this.mend(turn, this.siteOf(turn, { index: turn.index, expected: [] }), true))
    );
  }

  /** `T-1 pased { lasted: 4 h }` must be told from an item before its body is read. */
  private mendFalseItem(turn: Turn): boolean {
    const site = this.siteOf(turn, { index: turn.index + 1, expected: [] });
    const { node, failure } = this.sketch('head', this.parser.tokens, turn.index, turn);
    return node?.$type === 'Item' && (!failure || failure === bodyReached) && this.mend(turn, site, true);
  }

  /** Edits the tokens and leaves the parser at the statement's start, if a mend makes the statement parse. */
  private mend(turn: Turn, site: Site, keywordsOnly = false): boolean {
    const mend = this.mends < mostMends ? findMend(site, keywordsOnly) : undefined;
    if (mend) this.replace(turn, site, mend.tokens, mend.problem);
    return mend !== undefined;
  }

  private replace(turn: Turn, site: Site, tokens: Token[], problem: Problem): void {
    const { parser } = this;
    this.mends++;
    // What the scanner mended in this statement is the likelier cause, and is reported already.
    this.report(
      site.tokens[0],
      tokens.some((token) => token.problem && token.start <= problem.start) ? undefined : problem,
    );
    tokens[0].indent = site.tokens[0].indent;
    parser.tokens.splice(turn.index, site.tokens.length, ...tokens);
    parser.failure = undefined;
    parser.moveTo(turn.index);
    this.proseEnd = turn.index + tokens.length;
  }

  private report(first: Token, problem: Problem | undefined): void {
    this.file.damage.push(first.start);
    if (problem) this.file.problems.push(problem);
  }

  private recover(turn: Turn, isUnread: boolean): void {
    const { parser, placement } = this;
    const failure = parser.failure!;
    const first = parser.tokens[turn.index];
    const node = parser.statementAt(first);
    if (!isUnread) return this.giveUp(turn, this.afterBody(failure));
    if (this.skipAfterEarlierMistake(turn)) return;
    const site = this.siteOf(turn, failure);
    const isShaped = turn.place !== 'block' && !failure.limit && isWord(first);
    const isAttribute = is(site.tokens[1], ':') && turn.place === 'item';
    const home = isShaped && !isAttribute ? placement.homeOfKeyword(first.image, 'declarations') : undefined;
    const ownsMember = isShaped && !isAttribute ? placement.homeOfKeyword(first.image, 'members') : undefined;
    let problem = isShaped ? placement.wrongLevel(site.tokens, turn.parent) : undefined;
    const isMisplaced = home !== undefined || ownsMember !== undefined || problem !== undefined;
    const isHeader = is(first, 'package') || is(first, 'import');
    const lacksColon = isMisplaced && !isHeader && !placement.kinds.has(first.image) && mayLackColon(site);
    const mayBeAttribute = lacksColon || (turn.place === 'item' && site.tokens.length === 3);
    if (lacksColon) problem = undefined;
    if (home && !mayBeAttribute) {
      parser.retract(first);
      return this.setAside(turn, home);
    }
    if (ownsMember && !mayBeAttribute) problem = placement.wrongFile(first, ownsMember);
    if (problem) {
      parser.retract(first);
      return this.skipMisplaced(turn, problem);
    }
    const isWhole = site.tokens.length < 1000;
    const prose = isProse(site);
    const mend =
      isWhole && this.mends < mostMends ? findMend(site, prose && /^\p{Lu}\p{Ll}/u.test(first.image)) : undefined;
    if (mend) {
      if (mend.isGuess) this.file.cuts.add(mend.tokens.at(-2)!.end);
      parser.retract(first);
      return this.replace(turn, site, mend.tokens, mend.problem);
    }
    problem = describeFailure(site);
    const salvaged = isWhole && this.mends < mostMends && !failure.limit ? salvageHead(site) : undefined;
    if (salvaged) {
      parser.retract(first);
      return this.replace(turn, site, salvaged, problem);
    }
    if (node && !isRecognisable(node, site)) parser.retract(first);
    const isRepeat = prose && turn.index === this.proseEnd;
    this.giveUp(turn, isRepeat ? undefined : problem);
    if (prose) this.proseEnd = parser.index;
  }

  /** Some mistakes leave their own statement readable, and show only in what follows it. */
  private skipAfterEarlierMistake({ index }: Turn): boolean {
    const { parser } = this;
    const found =
      unindentedSteps(parser.tokens, index, this.lexicon) ?? decimalCommaBetweenFields(parser.tokens, index);
    if (!found) return false;
    parser.retract(parser.tokens[index]);
    this.file.cuts.add(parser.tokens[index - 2].end);
    this.report(parser.tokens[index], found.problem);
    this.skipTo(index, found.end);
    return true;
  }

  private afterBody({ index, limit }: Failure): Problem {
    const [before, token] = this.parser.tokens.slice(index - 1, index + 1);
    if (limit) return describeLimit(limit, token);
    const hint = is(token, ',') ? 'Remove the comma.' : 'Start it on a new line.';
    return is(token, 'EOL')
      ? syntaxProblem(before, 'This line is incomplete')
      : syntaxProblem(token, `\`${token.image.slice(0, 40)}\` cannot follow \`${before.image.slice(0, 40)}\``, hint);
  }

  private giveUp(turn: Turn, problem: Problem | undefined): void {
    const { parser } = this;
    const { tokens, index } = parser;
    const read = tokens.slice(turn.index, index + 1);
    if (index > turn.index) this.file.cuts.add(tokens[is(tokens[index - 1], 'EOL') ? index - 2 : index - 1].end);
    const isExplained = problem?.code === 'syntax' && read.some((token) => token.problem);
    this.report(tokens[turn.index], isExplained ? undefined : problem);
    this.skipTo(index + 1, endOfStatement(tokens, turn.index, index));
  }

  /** A member that stands outside its item is reported once, with the members below it. */
  private skipMisplaced(turn: Turn, problem: Problem): void {
    const { tokens } = this.parser;
    this.report(tokens[turn.index], problem);
    let end = endOfStatement(tokens, turn.index, turn.index);
    if (turn.place === 'file') {
      if (this.previous) this.file.damage.push(this.previous.$start);
      const isMember = (i: number): boolean =>
        !is(tokens[i], 'EOF') && this.placement.wrongLevel([tokens[i], tokens[i + 1]], undefined) !== undefined;
      while (isMember(end)) end = endOfStatement(tokens, end, end);
    }
    this.skipTo(turn.index, end);
  }

  private setAside(turn: Turn, home: Language): void {
    const { tokens } = this.parser;
    const first = tokens[turn.index];
    const end = endOfStatement(tokens, turn.index, turn.index);
    // The model reports an item in the wrong kind of file, since only it knows whether the project declares that kind.
    const problem = this.placement.wrongFile(first, home);
    const unreported = this.placement.homeOfKind(first.image) && problem;
    if (!unreported) this.report(first, problem);
    this.strays.push({ start: first.start, end: tokens[end - 1].end, home, unreported });
    this.skipTo(turn.index, end);
  }

  private skipTo(from: number, end: number): void {
    const { parser } = this;
    for (let i = from; i < end; i++) if (!is(parser.tokens[i], '}')) parser.tokens[i].problem = undefined;
    parser.failure = undefined;
    parser.moveTo(end);
  }
}

/** Drops what cannot be read between a declaration's start and its `{`, so that its body is still read. */
function salvageHead(site: Site): Token[] | undefined {
  const { tokens, failure } = site;
  if (!is(tokens.at(-1), '{') || failure.index === 0) return undefined;
  const kept = tokens.slice(0, failure.index);
  const gap = after(kept.at(-1)!);
  return [[], [standIn(site, 'STRING', gap, '""')], [standIn(site, 'ID', gap, '')]]
    .map((filler) => [...kept, ...filler, tokens.at(-1)!])
    .find((edited) => (edited.length === 3 || edited.at(-2)!.image !== '') && site.fits(edited));
}

/** Whether enough was read to be sure what the statement is. Keeping a guess would lead to further errors. */
function isRecognisable(node: Node, site: Site): boolean {
  const [first, second] = site.tokens;
  if (outlineKeywordOf(site)) return node.$type !== 'Assignment';
  if (node.$type === 'Item') {
    return site.kinds.has(first.image) || (site.failure.index > 2 && site.tokens.some((token) => is(token, 'STRING')));
  }
  const isConnective = ({ image }: Token): boolean => site.lexicon.connectives.has(image);
  if (node.$type === 'Assignment') return is(second, ':');
  const holdsKeyword = Object.entries(node).some(([key, value]) => key[0] === '@' && isConnective(value as Token));
  return site.lexicon.words.has(first.image) || holdsKeyword || !isProse(site);
}
