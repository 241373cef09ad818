import { coreVocabulary, type KindDefinition, type LanguageDefinition, type Problem } from '@weft-lang/model';
import { withArticle } from '@weft-lang/model/prose';
import { exampleOf, joinedHints, type SyntaxHints } from '../hints.js';
import type { Lexicon } from '../lexer/lexicon.js';
import { is, isWord, syntaxProblem, type Token } from '../lexer/token.js';
import type { Language } from '../language.js';
import { closestKeyword } from './keyword-mistakes.js';

/** Knows what belongs where, to tell a mistake from an item of a kind that the project declares. */
export class Placement {
  readonly kinds: Map<string, KindDefinition>;
  readonly attributes: Set<string>;
  private joined: SyntaxHints | undefined;
  private readonly nearKeyword = new Map<string, boolean>();

  constructor(
    private readonly language: LanguageDefinition & Pick<Language, 'hints'>,
    private readonly lexicon: Lexicon,
    private readonly others: readonly Language[],
  ) {
    const { kinds, attributes = [] } = language.vocabulary;
    this.kinds = new Map(kinds.map((kind) => [kind.name, kind]));
    this.attributes = new Set([...attributes, ...coreVocabulary.attributes!].map(({ name }) => name));
  }

  get hints(): SyntaxHints {
    return (this.joined ??= joinedHints(
      this.language.hints ?? {},
      this.others.map(({ hints = {} }) => hints),
    ));
  }

  /**
   * Whether a statement that parses as an item is surely something else. Any two names make an item, and so do
   * `refnes G-1` and `status approved`. The parent is the kind of the enclosing item.
   */
  isFalseItem(tokens: Token[], index: number, parent: string | undefined): boolean {
    const { lexicon, kinds } = this;
    const { image: word, indent } = tokens[index];
    if (kinds.has(word) || word.startsWith('`') || !isWord(tokens[index + 1])) return false;
    const isBare = is(tokens[index + 2], 'EOL');
    if (parent === undefined) {
      if (!isBare) return false;
      if (lexicon.links.has(word) || word === 'require') return true;
      return indent > 0 ? lexicon.members.has(word) || this.attributes.has(word) : this.isNear(word, 'header');
    }
    const holdsItems = kinds.has(parent) ? kinds.get(parent)!.contains?.length : undefined;
    // No item can stand here, so two bare words are an attribute, even if the first is a kind of another language.
    if (kinds.has(parent) && !holdsItems)
      return isBare || (!this.homeOfKind(word) && (/^\p{Lu}/u.test(word) || lexicon.words.has(word)));
    if (!isBare) return false;
    // A section has no members but links, so there the keyword of another member may be a project's own kind.
    const keywords = kinds.get(parent)?.transparent ? lexicon.links : lexicon.members;
    if (keywords.has(word) || lexicon.topLevel.has(word) || this.attributes.has(word) || this.isNear(word, 'member'))
      return true;
    // Where only sections hold items, a project's own kind is far more likely to be an ordinary item than a section.
    return (
      !kinds.has(parent) && ![...kinds.values()].some(({ contains, transparent }) => contains?.length && !transparent)
    );
  }

  /** Whether a first word that is no keyword and no kind here may be a misspelt keyword, or another language's word. */
  isSuspect(word: string): boolean {
    return (
      !this.kinds.has(word) &&
      (this.isNear(word, 'declaration') || this.homeOfKind(word) !== undefined || this.startsForeignBlock(word))
    );
  }

  /** The kind of the item before, or else the language's main one. Nothing inside an item that holds no others. */
  usualKind(parent: string | undefined, earlier: string | undefined): string | undefined {
    if (parent !== undefined && !this.kinds.get(parent)?.transparent) return this.kinds.get(parent)?.contains?.[0];
    const kinds = [...this.kinds.values()].filter(
      ({ name, transparent, nestedOnly }) => !transparent && !nestedOnly && !this.lexicon.words.has(name),
    );
    const names = kinds.map(({ name }) => name);
    return [earlier, this.language.hints?.mainKind, names[0]].find(
      (name) => name !== undefined && names.includes(name),
    );
  }

  /** The other language that declares this kind of item. */
  homeOfKind(word: string): Language | undefined {
    if (this.kinds.has(word)) return undefined;
    return this.others.find(({ vocabulary }) => vocabulary.kinds.some(({ name }) => name === word));
  }

  /** The other language in which a declaration or a member starts with this keyword. */
  homeOfKeyword(word: string, role: 'declarations' | 'members'): Language | undefined {
    if (this.lexicon.topLevel.has(word) || this.lexicon.members.has(word) || this.kinds.has(word)) return undefined;
    return this.others.find((other) => other.name !== this.language.name && other.keywords()[role].includes(word));
  }

  /** The other language in which this word is a kind, or starts a line. */
  homeOf(word: string): Language | undefined {
    return this.homeOfKind(word) ?? this.homeOfKeyword(word, 'declarations') ?? this.homeOfKeyword(word, 'members');
  }

  wrongFile(first: Token, home: Language): Problem {
    const message = `\`${first.image}\` belongs in ${withArticle(home.extension.slice(1)).replace(' ', ' .')} file, not in this ${this.language.extension} file`;
    return syntaxProblem(first, message, `Move it to a file whose name ends in ${home.extension}.`);
  }

  /** A member outside any item, or a declaration inside one. */
  wrongLevel(tokens: Token[], parent: string | undefined): Problem | undefined {
    const [first, second] = tokens;
    const { topLevel, members, connectives } = this.lexicon;
    const word = first.image;
    if (parent !== undefined) {
      if (!topLevel.has(word) || members.has(word) || !(isWord(second) || is(second, '{') || is(second, 'STRING')))
        return undefined;
      if (is(second, 'STRING') && !this.kinds.has(word) && word !== 'import') return undefined;
      return syntaxProblem(first, `\`${word}\` cannot stand inside an item`, 'Move it out of the braces.');
    }
    const isMember = members.has(word)
      ? !topLevel.has(word)
      : this.attributes.has(word) ||
        (isWord(first) && is(second, ':') && !topLevel.has(word) && !connectives.has(word));
    const isConstant =
      tokens.some((token) => is(token, '=')) &&
      [...this.lexicon.roles().definers].some((keyword) => topLevel.has(keyword));
    if (!isMember || isConstant || this.kinds.has(word)) return undefined;
    const hint =
      'Attributes, links and other members stand between the braces of their item: `kind ID "Title" { ... }`.';
    return syntaxProblem(first, `\`${word}\` stands outside any item`, hint);
  }

  /** Whether another language has a declaration that starts as an item does. Its examples tell without loading its grammar. */
  private startsForeignBlock(word: string): boolean {
    return /^\S+ [^\s"]+ \{/.test(exampleOf(this.hints, word) ?? '');
  }

  private isNear(word: string, role: 'header' | 'member' | 'declaration'): boolean {
    const key = `${role} ${word}`;
    let near = this.nearKeyword.get(key);
    if (near === undefined) {
      const { topLevel, members, followers } = this.lexicon;
      // `set` is one slip from `see`, and `task` from `test`. Only longer words are evidence.
      const phrases = [...members].map((first) => (followers.has(first) ? `${first} ${followers.get(first)}` : first));
      const long = [...members, ...phrases].filter((keyword) => keyword.length > 5);
      near =
        closestKeyword(word, role === 'header' ? ['package', 'import'] : role === 'member' ? long : topLevel) !==
        undefined;
      this.nearKeyword.set(key, near);
    }
    return near;
  }
}
