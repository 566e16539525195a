import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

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
