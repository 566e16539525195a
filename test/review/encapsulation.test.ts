import { expect, test } from 'vitest';
import { encapsulationViews, ranked } from '../../server/src/review/encapsulation';
import { usersView } from '../../server/src/review/users';
import { classesIn, membersOf } from '../../server/src/semantics';
import { open } from '../support/fixture';

const code = `
  class Tidy { int n_; public: int n() const { return n_; } };
  class Vague { friend class Unseen; int n_; public: void set(); };
  class LIB_API Shipped { friend struct Idle; int n_; public: int n() { return n_; } int twice() { return 2 * n(); } };
  class Tank {
    friend struct Idle;
    friend struct Pump;
    int level_ = 0;
   public:
    int spare = 0;
    int level() const { return level_; }
    int& gauge() { return level_; }
    bool dry() const { return level() == 0; }
    void vent() { level_ = spare; }
    void service() { vent(); }
  };
  struct Idle { void a() {} void b() {} };
  struct Pump { int fill(Tank& tank) { return tank.level_ = tank.level(); } };
  struct Spare : Tank { int half() { return level() / 2; } };
  int use(Tank& tank) { tank.service(); return tank.level() + tank.gauge() + tank.dry(); }
`;

test('counts the functions that can touch the data, now and after each kind of step', async () => {
  const { model, file } = await open(code);
  const views = encapsulationViews(model, file());
  const [tank, shipped, ...rest] = ranked(views);
  expect(tank).toMatchObject({ name: 'Tank', canTouch: 8, doTouch: 4, afterTightening: 6, afterMoves: 5, doubts: [] });
  // `service` could leave only while `vent` is public.
  expect(tank.steps.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    'remove-friend Idle',
    'make-private spare',
    'make-private vent',
    'return-const gauge',
    'move-out dry',
  ]);
  expect(shipped).toMatchObject({ published: true, canTouch: 4, afterMoves: 2, steps: [{ kind: 'remove-friend' }] });
  expect(rest).toEqual([]);
  expect(views.find(({ name }) => name === 'Vague').doubts.map(({ reason }) => reason)).toEqual([
    'the functions of the friend `Unseen` are not known',
    '1 more function may touch its data',
  ]);
});

test('tells who uses a member', async () => {
  const { model, file } = await open(`${code} template <class T> void poke(T t) { t.vent(); }`);
  const tank = classesIn(model, file()).find(({ name }) => name === 'Tank');
  const users = (name: string) => usersView(membersOf(tank).find((member) => member.name === name));
  const said = (name: string) =>
    users(name).groups.map((group) => `${group.standing} ${group.name} ${group.places.length}`);
  expect(said('level')).toEqual(['class Tank 1', 'subclass Spare 1', 'friend Pump 1', 'other use 1']);
  expect(said('level_')).toEqual(['class Tank 3', 'friend Pump 1']);
  expect([users('level').doubt, users('vent').doubt?.reason]).toEqual([
    undefined,
    'this use of `vent` could not be resolved',
  ]);
});

test('a suppression comment keeps a step out', async () => {
  const { model, file } = await open(
    code.replace(/(struct Idle;|vent\(\) \{.*|gauge\(\) \{.*)$/gm, '$1 // confidant-ignore friend-unused'),
  );
  const { steps } = encapsulationViews(model, file()).find(({ name }) => name === 'Tank');
  expect(steps.map(({ name }) => name)).toEqual(['spare', 'dry', 'service']);
});
