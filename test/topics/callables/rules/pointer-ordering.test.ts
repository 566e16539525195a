import { expect, test } from 'vitest';
import { expectFindings, open } from '../../../support/fixture';

const rule = 'pointer-ordering';

test('pointers whose pointee has an order', () =>
  expectFindings(
    rule,
    `
    struct Task { bool operator<(const Task&) const; };
    struct Job {};
    bool operator<(const Job&, const Job&);
    void f(std::vector<Task*>& tasks, std::vector<std::unique_ptr<Job>>& jobs, std::list<const Task*>& list, Task* one) {
      std::sort(tasks.begin(), tasks.end()); // expect: ${rule}
      std::ranges::stable_sort(jobs); // expect: ${rule}
      std::binary_search(tasks.begin(), tasks.end(), one); // expect: ${rule}
      list.sort(); // expect: ${rule}
      std::string* names[4];
      std::sort(names, names + 4); // expect: ${rule}
    }`,
  ));

test('addresses that are meant, and things that are no pointers', () =>
  expectFindings(
    rule,
    `
    struct Task { int due; bool operator<(const Task&) const; };
    struct Plain { bool operator<(int) const; };
    void f(std::vector<Task*>& tasks, std::vector<Plain*>& plain, Task* array) {
      std::sort(tasks.begin(), tasks.end(), std::less<>());
      std::ranges::sort(tasks, {}, &Task::due);
      std::sort(plain.begin(), plain.end());
      std::sort(array, array + 4);
    }
    void g(std::vector<Task*>& tasks, std::list<Task*>& list) {
      std::sort(tasks.begin(), tasks.end());
      tasks.erase(std::unique(tasks.begin(), tasks.end()), tasks.end());
      list.sort();
      list.unique();
    }`,
  ));

test('a search for a pointer is only a warning if it cannot be about identity', async () => {
  const { findings } = await open(`
    struct Task { int due; bool operator<(const Task&) const; };
    bool isQueued(std::vector<Task*>& v, Task* task) { return std::binary_search(v.begin(), v.end(), task); }
    bool isDue(std::vector<Task*>& v) { Task probe{1}; return std::binary_search(v.begin(), v.end(), &probe); }
    void common(std::vector<Task*>& v, std::vector<Task*>& w, Task** out) {
      std::sort(v.begin(), v.end());
      std::sort(w.begin(), w.end());
      std::set_intersection(v.begin(), v.end(), w.begin(), w.end(), out);
    }`);
  expect(findings(rule).map(({ severity }) => severity)).toEqual(['hint', 'warning']);
});
