import { pascal, Scope, snake, unitSuffix } from '../names.js';
import type { Declared, FieldPlan, MachinePlan, Plan, Shape } from '../plan/plan.js';

// C++ is here because it may include the header. Names that start with a small letter can only be those of fields.
const KEYWORDS = new Set(
  `alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char class compl complex concept const
  const_cast consteval constexpr constinit continue co_await co_return co_yield decltype default delete do double
  dynamic_cast else enum errno explicit export extern false float for friend goto i386 if imaginary inline int linux
  long math_errhandling mutable namespace new noexcept noreturn not not_eq nullptr offsetof operator or or_eq private
  protected public register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast
  stderr stdin stdout struct switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual
  union unix unsigned using virtual void volatile while xor xor_eq`.split(/\s+/),
);

/** What the standard and POSIX headers define, with which the output must live. */
const STANDARD = new RegExp(
  `^(${`NULL EOF WEOF FILE DIR I BUFSIZ NAN INFINITY HUGE_VAL[FL]? MAXFLOAT NDEBUG EDOM ERANGE EILSEQ CHAR_BIT DECIMAL_DIG
    CLOCKS_PER_SEC EXIT_(SUCCESS|FAILURE) SEEK_(SET|CUR|END) (BIG|LITTLE|PDP)_ENDIAN BYTE_ORDER MATH_ERR(NO|EXCEPT) WEFT_H
    (FLT|DBL|LDBL|FP)_[A-Z\\d_]+ M_(E|PI|PI_[24]|[12]_PI|2_SQRTPI|LN2|LN10|LOG2E|LOG10E|SQRT2|SQRT1_2)
    (U?INT\\w*|[SUW]?CHAR|U?SHRT|U?L?LONG|S?SIZE|PTRDIFF|SIG_ATOMIC|WINT|RAND|MB_CUR|MB_LEN|FOPEN|FILENAME|TMP|PATH|NAME)_(MIN|MAX|WIDTH|C)
    \\w+_t`
    .split(/\s+/)
    .join('|')})$`,
);

const isReserved = (name: string): boolean => KEYWORDS.has(name) || STANDARD.test(name);

/** Types and macros start with a capital, and fields and functions do not, so no macro can replace a field. */
export class CNames {
  /** One list shape for each type of element, inner ones first. */
  readonly lists = new Map<string | object, Shape & { form: 'list' }>();
  private readonly global = new Scope(isReserved);
  private readonly fieldScopes = new Map<FieldPlan, Scope>();
  private readonly functions = new Map<MachinePlan, { init: object; step: object }>();

  constructor({ enums, records, constants, machines }: Plan) {
    const { global } = this;
    const capitals = ({ id, unit }: Declared): string => snake(id).toUpperCase() + unitSuffix(unit);
    for (const type of [...enums, ...records, ...machines]) global.ask(type, pascal(type.id), type);
    for (const value of [...enums.flatMap(({ literals }) => literals), ...constants])
      global.ask(value, capitals(value), value);
    for (const constant of constants) this.askForLists(constant.shape, constant);
    for (const record of records) {
      const scope = new Scope(isReserved);
      for (const field of record.fields.values()) {
        scope.ask(field, (snake(field.id).toLowerCase() || 'n') + unitSuffix(field.unit), field, 'n');
        this.fieldScopes.set(field, scope);
        this.askForLists(field.shape, field);
      }
    }
    for (const machine of machines) {
      const keys = { init: {}, step: {} };
      this.functions.set(machine, keys);
      for (const [verb, key] of Object.entries(keys))
        global.ask(key, `${snake(machine.origin.id).toLowerCase()}_${verb}`, machine, 'n');
    }
  }

  of(declared: Declared): string {
    return (this.fieldScopes.get(declared as FieldPlan) ?? this.global).nameOf(declared);
  }

  function(machine: MachinePlan, verb: 'init' | 'step'): string {
    return this.global.nameOf(this.functions.get(machine)![verb]);
  }

  type(shape: Shape): string {
    if (shape.form === 'list') return this.global.nameOf(this.lists.get(this.keyOf(shape.element))!);
    if (shape.form === 'enum' || shape.form === 'record') return this.of(shape.of);
    return { boolean: 'bool', integer: 'int64_t', number: 'double', text: 'const char *' }[shape.form];
  }

  private keyOf(shape: Shape): string | object {
    return shape.form === 'list' ? this.lists.get(this.keyOf(shape.element))! : 'of' in shape ? shape.of : shape.form;
  }

  private askForLists(shape: Shape, user: Declared): void {
    if (shape.form !== 'list') return;
    this.askForLists(shape.element, user);
    if (this.lists.has(this.keyOf(shape.element))) return;
    this.lists.set(this.keyOf(shape.element), shape);
    const idOf = (of: Shape): string =>
      of.form === 'list' ? `${idOf(of.element)}.List` : 'of' in of ? of.of.id : of.form;
    this.global.ask(shape, pascal(idOf(shape)), { id: idOf(shape), origin: user.origin });
  }
}
