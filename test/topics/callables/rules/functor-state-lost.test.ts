import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'functor-state-lost';

test('state that is read after a copy gathered it', () =>
  expectFindings(
    rule,
    `
    struct Sum { int total = 0; void operator()(int n) { total += n; } };
    class Collect {
     public:
      bool operator()(int n) { add(n); return true; }
      std::size_t count() const { return seen_.size(); }
     private:
      void add(int n) { this->seen_.push_back(n); }
      std::vector<int> seen_;
    };
    struct Total { int n = 0; void operator()(int x) { ++n; } operator int() const { return n; } };
    int f(std::vector<int>& v) {
      Sum sum;
      std::for_each(v.begin(), v.end(), sum); // expect: ${rule}
      std::ranges::for_each(v, sum); // expect: ${rule}
      Collect collect;
      int kept = std::count_if(v.begin(), v.end(), collect); // expect: ${rule}
      return sum.total + collect.count();
    }
    int g(std::vector<int>& v) {
      Total total;
      std::for_each(v.begin(), v.end(), total); // expect: ${rule}
      return total; 
    }`,
  ));

test('state that survives, or that nobody asks for', () =>
  expectFindings(
    rule,
    `
    struct Sum { int total = 0, step = 1; void operator()(int n) { total += n * step; } void reset() { total = 0; } };
    struct Shared { int& total; int* count; std::shared_ptr<int> sum; void operator()(int n) { total += n; ++*count; *sum += n; } };
    int byRef(std::vector<int>& v) { Sum sum; std::for_each(v.begin(), v.end(), std::ref(sum)); return sum.total; }
    int kept(std::vector<int>& v) { Sum sum; sum = std::for_each(v.begin(), v.end(), sum); return sum.total; }
    int other(std::vector<int>& v) { Sum sum; std::for_each(v.begin(), v.end(), sum); sum.reset(); return sum.step; }
    int again(std::vector<int>& v) { Sum sum; std::for_each(v.begin(), v.end(), sum); sum = Sum(); return sum.total; }
    int behind(std::vector<int>& v, Shared s) { std::for_each(v.begin(), v.end(), s); return s.total + *s.count + *s.sum; }
    int either(std::vector<int>& v, Sum sum) { if (v.empty()) std::for_each(v.begin(), v.end(), sum); else return sum.total; }`,
  ));
