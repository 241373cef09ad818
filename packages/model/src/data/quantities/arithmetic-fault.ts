/** A calculation that has no result (`evaluation`) or would take too much work (`limit-exceeded`). */
export class ArithmeticFault extends Error {
  override readonly name = 'ArithmeticFault';
  readonly code: 'evaluation' | 'limit-exceeded';

  constructor(code: ArithmeticFault['code'], message: string) {
    super(message);
    this.code = code;
  }

  /** A plugin throws the class of its own copy of this package. */
  static override [Symbol.hasInstance](thrown: unknown): thrown is ArithmeticFault {
    return thrown instanceof Error && thrown.name === 'ArithmeticFault';
  }
}

/** A result that is too close to zero for a float. It lies between zero and `bound`. */
export class Underflow extends ArithmeticFault {
  constructor(readonly bound: number) {
    super('limit-exceeded', 'The result is too close to zero to compute');
  }

  static override [Symbol.hasInstance](thrown: unknown): thrown is Underflow {
    return thrown instanceof ArithmeticFault && 'bound' in thrown;
  }
}
