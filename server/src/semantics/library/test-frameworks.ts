// What GoogleTest, Catch, doctest and CppUnit put in scope of a test's body.
import type { Type } from '../types/types';
import { words } from './classes';

const heads = new Map<string, 'plain' | 'fixture'>([
  ...words('TEST TEST_CASE SCENARIO').map((name) => [name, 'plain'] as const),
  ...words('TEST_F TEST_P TEST_CASE_METHOD SCENARIO_METHOD TEST_CASE_FIXTURE').map(
    (name) => [name, 'fixture'] as const,
  ),
]);

/** Whether the body after a macro sees only its namespace, or the class of its first argument too. Nothing if unknown. */
export function testHeadOf(macro: string): 'plain' | 'fixture' | undefined {
  return heads.get(macro);
}

const test = `Test SetUp TearDown TestBody SetUpTestSuite TearDownTestSuite SetUpTestCase TearDownTestCase HasFailure
  HasFatalFailure HasNonfatalFailure IsSkipped RecordProperty HasSameFixtureClass Run Setup`;
const fixture = 'TestFixture setUp tearDown';

const membersByBase = new Map(
  Object.entries({
    'testing::Test': test,
    'testing::TestWithParam': `${test} TestWithParam WithParamInterface ParamType GetParam SetParam`,
    'CppUnit::TestFixture': fixture,
    'CPPUNIT_NS::TestFixture': fixture,
  }).map(([base, members]) => [base, new Set(words(members))]),
);

/** False only for one of these frameworks' base classes and a name that it lacks. */
export function mayBeFixtureMember(base: Type, name: string): boolean {
  const members = base.kind === 'external' ? membersByBase.get(base.name) : undefined;
  return !members || members.has(name) || /^(operator\b|~)/.test(name);
}
