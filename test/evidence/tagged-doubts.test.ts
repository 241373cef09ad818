import { expect, test } from 'vitest';
import { faults } from '../fixture.ts';
import { standing } from './judged.ts';
import { project, TAG } from './tagged-project.ts';

const inClass = (...names) => `class TestA:\n${names.map((name) => `  def ${name}(self): pass\n`).join('')}`;

test.each([
  [
    'a `satisfies` tag on a test',
    { 'test_a.py': '# [satisfies X]\ndef test_stop(): pass' },
    ['classname="test_a" name="test_stop"'],
  ],
  [
    'a test that is commented out, whose tag another case has',
    { 'test_a.py': `# ${TAG}\n# def test_stop(): pass\n\ndef test_go(): pass` },
    [`name="other ${TAG}"`],
  ],
  [
    'a class with a test that cannot be told from its namesake',
    { 'a/test_p.py': `# ${TAG}\n${inClass('test_one', 'test_two')}`, 'b/test_p.py': inClass('test_two') },
    ['test_one', 'test_two'].map((name) => `classname="test_p.TestA" name="${name}"`),
  ],
  [
    'two methods of one name, of which one has run',
    { 'test_p.py': `# ${TAG}\n${inClass('test_one', 'test_one')}` },
    ['classname="test_p.TestA" name="test_one"'],
  ],
  [
    'two tests of one title in C++, of which one has run',
    { 'a.cc': `// ${TAG}\nnamespace pump {\nTEST_CASE("stops") {}\nTEST_CASE("stops") {}\n}` },
    ['name="stops"'],
  ],
  [
    'a test in C whose namesake has no tag',
    { 'test_a.c': `#if A\n// ${TAG}\nvoid test_stop(void) {}\n#else\nvoid test_stop(void) {}\n#endif` },
    ['classname="test_a" name="test_stop"'],
  ],
  [
    'a case on a line above the tag',
    { 'a_spec.rb': `it 'goes' do end\n\n\nit 'stops' do end # ${TAG}` },
    ['name="goes" file="a_spec.rb" line="1"'],
  ],
  [
    'a group inside a test, which may never call it',
    { 'a.js': `it('a', () => {\ngo();\n// ${TAG}\ndescribe('b', () => {});\n});` },
    ['name="a"'],
  ],
  [
    'a tagged class whose own test has not run, beside one that an inner class inherits',
    {
      'test_p.py': `class Base:\n  def test_a(self): pass\n# ${TAG}\nclass Rig:\n  def test_b(self): pass\n  class TestA(Base): pass`,
    },
    ['classname="test_p.Rig.TestA" name="test_a"'],
  ],
  [
    'a file with a test that the only heir of its class overrides',
    { 'test_p.py': `# ${TAG}\n\nclass Rig:\n  def test_a(self): pass\nclass TestA(Rig):\n  def test_a(self): pass` },
    ['classname="test_p.TestA" name="test_a"'],
  ],
])('no pass comes of %s', async (_, sources, cases) => {
  expect(standing(await project(sources, cases), 'X')).toMatch(/^open/);
});

test('a case on the line of its tag counts', async () => {
  const found = await project({ 'a_spec.rb': `\nit 'stops' do end # ${TAG}` }, ['name="a" file="a_spec.rb" line="2"']);
  expect(standing(found, 'X')).toBe('passed');
});

test('a tag has failed if one of its tests has, although another has not run', async () => {
  const sources = { 'test_p.py': `# ${TAG}\n${inClass('test_one', 'test_two')}` };
  const found = await project(sources, ['classname="test_p.TestA" name="test_one" failed']);
  expect(found.assessment(found.findItems('X')[0]).evidence).toMatchObject([{ verdict: 'failed' }]);
});

test('a case that names a hazard is told that it cannot', async () => {
  const found = await project({}, ['name="a [verifies H]"'], { 'a.risk': 'hazard H' });
  expect(faults(found).filter((fault) => fault.startsWith('r.xml'))).toHaveLength(1);
});

const pytest = (...names) => names.map((name) => name.replace(/(.*)\.(.*)/, 'classname="test_p.$1" name="$2"'));
const BASE = 'class Base:\n  def test_a(self): pass\n  def test_b(self): pass\n';

test.each([
  [
    'a file of Unity tests',
    { 'test_a.c': `// ${TAG}\n\n#include "unity.h"\nvoid test_a(void) {}\nvoid test_b(void) {}` },
    ['a', 'b'].map((name) => `classname="test_a" name="test_${name}"`),
  ],
  [
    'a base class that has run itself',
    { 'test_p.py': `# ${TAG}\n${BASE}class TestA(Base): pass` },
    pytest('TestA.test_a', 'TestA.test_b', 'Base.test_a', 'Base.test_b'),
  ],
  [
    'a class that only inherits its tests',
    { 'base.py': BASE, 'test_p.py': `from base import Base\n# ${TAG}\nclass TestA(Base): pass` },
    pytest('TestA.test_a', 'TestA.test_b'),
  ],
  [
    'a file with a class that another extends',
    {
      'base.py': BASE,
      'test_p.py': `# ${TAG}\n\nfrom base import Base\nclass TestA(Base): pass\nclass TestB(TestA): pass`,
    },
    pytest('TestB.test_a', 'TestB.test_b', 'TestA.test_a', 'TestA.test_b'),
  ],
  [
    'a file with a function beside an inherited test',
    {
      'base.py': `${'#\n'.repeat(30)}class Base:\n  def test_a(self): pass`,
      'test_p.py': `# ${TAG}\n\nfrom base import Base\ndef test_own():\n${'  go()\n'.repeat(20)}class TestA(Base): pass`,
    },
    [...pytest('TestA.test_a'), 'classname="test_p" name="test_own"'],
  ],
  [
    'a Java class with an abstract one inside',
    {
      'PumpTest.java': `// ${TAG}\nclass PumpTest { @Test void a() {}\nabstract static class Cold { @Test void b() {} } }`,
    },
    ['classname="PumpTest" name="a"', 'classname="PumpTest$Cold" name="b"'],
  ],
])('a tag on %s needs the last of its cases too', async (_, sources, cases) => {
  expect(standing(await project(sources, cases), 'X')).toBe('passed');
  expect(standing(await project(sources, cases.slice(0, -1)), 'X')).toBe('open: unmatched-tag');
});
