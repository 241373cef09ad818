/** A calculation that has no result (`evaluation`) or would take too much work (`limit-exceeded`). */
export class ArithmeticFault extends Error {
  override readonly name = 'ArithmeticFault';
  readonly code: 'evaluation' | 'limit-exceeded';

  constructor(code: ArithmeticFault['code'], message: string) {
    super(message);
    this.code = code;
  }
}
