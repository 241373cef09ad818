/** Small families that use all that may vary, with faults in some of their configurations. */
export function faultyFamily(seed) {
  let state = seed * 2654435761 + 1;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * n);
  const pick = (...choices) => choices[below(choices.length)];
  const maybe = (text, odds = 2) => (below(odds) === 0 ? text : '');
  const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('\n');

  const atom = () => pick('A', 'B', 'C', 'D', 'E', 'not A', 'not C', 'not E', 'Size == big', 'Size != mid');
  const condition = () => pick(atom(), atom(), atom(), `${atom()} and ${atom()}`, `${atom()} or ${atom()}`);
  const when = (odds) => maybe(` when ${condition()}`, odds);
  // Others name these items, and a name that is broken in every configuration would hide much.
  const member = (odds) => maybe(`when ${condition()}`, odds * (1 + (seed % 4)));
  const grams = () =>
    pick(`${below(30)} g`, `${below(30)} g`, `${5 + below(30)} g ± 2 g`, `if ${atom()} then ${below(40)} g else 3 g`);
  const figure = () =>
    pick(
      'Top.mass',
      'Top.mass',
      'Top.mass + Extra',
      'Top.mass - Sub.mass',
      'Top.mass * (if D then 1.5 else 1)',
      'twice(Top.mass).max',
      'max(Top.mass, Extra)',
      'Top.moment / 2 m',
      'sum(satisfiedBy.mass)',
      'sum(refinedBy.share)',
      'sum(items(requirement).share)',
      'sum(Top.p0.mass)',
      '900 g * 1 g / Top.mass',
      'Top.load',
      'Top.load at Idle',
    );
  const constraint = () =>
    pick(
      `${figure()} <= ${20 + below(120)} g`,
      `${figure()} <= ${20 + below(120)} g`,
      `${figure()} > ${below(25)} g`,
      `${atom()} implies ${figure()} <= Extra + ${below(90)} g`,
      `${figure()} in 5 g .. ${40 + below(90)} g`,
      'all(satisfiedBy, c => c.mass < 25 g)',
      'count(filter(refinedBy, r => r.share > 5 g)) <= 1',
      'T-0.verdict == passed',
    );
  const part = (name, type) => `part ${name}: ${type}${maybe(`[${pick('2', 'if B then 3 else 0')}]`, 4)}`;
  const leaf = () => `L${below(4)}`;
  const twoWays = condition();

  return {
    'a.variants': `option A\noption B { option C }\noption D = true\noption E\noption Size: Sizes = mid
      ${times(below(3), () => `require ${pick(`${atom()} implies ${atom()}`, 'oneOf(A, B, E)', 'atMost(2, A, C, D, E)')}`)}`,
    'a.defs': `enum Sizes { tiny, mid, big }
      attribute share: Mass on requirement
      const Extra = ${grams()}
      fn twice(x: Mass) = if E then 2 * x else x
      ${maybe('rule light on component { require satisfies != none or id != "L1" }', 4)}
      ${maybe(`rule shared on requirement { when ${atom()}; require sum(refinedBy.share) < 12 g }`, 4)}`,
    'a.req': `goal G-0 { ${member(6)} }\ngoal G-1 { ${member(3)} }
      ${times(
        4,
        (n) => `requirement R-${n} {
        ${member(3)}
        ${maybe(`status: if ${atom()} then dropped else approved`, 10)}
        ${maybe(`share: ${grams()}`)}
        ${maybe(`text: "It shall weigh {{ 100 g / (if ${atom()} then 0 else 1) }}, as [[R-${below(4)}]] says."`, 12)}
        refines ${n === 0 ? 'G-0' : pick('G-0', 'G-1', `R-${below(n)}`, `R-${below(4)}`)}${when(3)}
        ${maybe(`mitigates ${pick('H-0', 'F-0', 'F-1')}${when(2)}`, 3)}
        ${maybe(`method: analysis\nrequire ${constraint()}`)}
      }`,
      )}`,
    'a.arch': `${times(
      4,
      (n) => `component L${n} {
        ${member(12)}
        ${n < 3 || below(2) ? `property mass = ${grams()}\nproperty x = ${below(3)} m` : ''}
        ${maybe(`satisfies R-${below(4)}${when(2)}`)}
        ${n === 0 ? 'input level: Mass' : 'output level: Mass'}
      }`,
    )}
      component Sub {
        ${times(2, (n) => part(`s${n}`, `L${1 + below(3)}`) + when(1))}
        property mass${pick(': Mass', ': Mass', ': Mass', '')} = total(mass)
      }
      component Heir extends Sub { part s0: L2${when(1)} }
      component Top {
        modes { initial Idle; Idle -> Busy; Busy -> Idle }
        ${below(3) ? part('p0', leaf()) + when(3) : `part p0: L1 when ${twoWays}\npart p0: L2 when not (${twoWays})`}
        ${times(4, (n) => part(`q${n}`, pick(leaf(), leaf(), 'Sub', 'Heir')) + when(1))}
        ${maybe(`part sink: L0${when(2)}\npart source: L1${when(3)}\nconnect source.level -> sink.level${when(2)}`)}
        property mass = total(mass)
        property moment: Mass * Length = total(mass * x)
        property load = if mode == Busy then mass + 20 g else mass / 2
      }`,
    'a.risk': `failure F-0 { probability: if ${atom()} then 0.1 else ${pick('0.2', '0.2', '2')} }
      failure F-1 { probability: 0.1; ${member(8)} }
      hazard H-0 { caused by F-0 ${pick('or', 'and')} F-1; ${member(3)} }`,
    'a.tst': `${times(3, (n) => `test T-${n} { verifies R-${below(4)}${when(3)}; verifies R-${below(4)}${when(1)}; ${member(3)} }`)}
      run First { date: 2026-01-01; T-0 passed; T-1 passed; T-2 ${pick('passed', 'passed', 'failed')} }
      ${maybe(`run Second { date: 2026-02-01; when ${condition()}; T-1 ${pick('passed', 'failed')} }`, 3)}`,
  };
}
