import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: {
    message: 'message WheelTick { period: Time }',
    property: 'property mass = 18 g',
    part: 'part screws: Screw[4]',
    input: 'input tick: WheelTick',
    output: 'output tick: WheelTick',
    connect: 'connect sensor.tick -> board.tick',
  },
  wrongWords: { input: ['port'], output: ['port'], extends: [':'] },
};
