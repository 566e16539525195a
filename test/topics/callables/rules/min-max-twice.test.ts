import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'min-max-twice';

test('both extremes of one range', () =>
  expectFindings(
    rule,
    `
    int a(std::vector<int>& v) {
      auto high = std::max_element(v.begin(), v.end()); // expect: ${rule}
      std::cout << *high;
      auto low = std::min_element(v.begin(), v.end());
    }
    int b(int* p, int n) { return *std::max_element(p, p + n) - *std::min_element(p, p + n); } // expect: ${rule}
    void c(std::vector<int>& v, int& low, int& high) {
      low = *std::ranges::min_element(v); // expect: ${rule}
      high = *std::ranges::max_element(v);
    }`,
  ));

test('ranges that differ or may change', () =>
  expectFindings(
    rule,
    `
    void change(std::vector<int>&);
    void a(std::vector<int>& v, std::vector<int>& w) { auto l = std::min_element(v.begin(), v.end()); auto h = std::max_element(w.begin(), w.end()); }
    void b(std::vector<int>& v) { auto l = std::min_element(v.begin(), v.end()); v.erase(l); auto h = std::max_element(v.begin(), v.end()); }
    void c(std::vector<int>& v) { auto l = std::min_element(v.begin(), v.end()); *l = 9; auto h = std::max_element(v.begin(), v.end()); }
    void d(std::vector<int>& v) { auto l = std::min_element(v.begin(), v.end()); change(v); auto h = std::max_element(v.begin(), v.end()); }
    void e(int* p, int n) { auto l = std::min_element(p, p + n); n--; auto h = std::max_element(p, p + n); }
    auto f(int* p, bool low) { return low ? std::min_element(p, p + 2) : std::max_element(p, p + 2); }
    auto g(int* p, bool low) { if (low) return std::min_element(p, p + 2); return std::max_element(p, p + 2); }
    void h(int* p) { auto l = std::min_element(p, p + 2, byA); auto h = std::max_element(p, p + 2, byB); }
    void i(int* p) { *std::min_element(p, p + 2) = 9; auto h = std::max_element(p, p + 2); }`,
  ));
