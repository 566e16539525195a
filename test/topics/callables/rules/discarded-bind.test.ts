import { test } from 'vitest';
import { expectFindings } from '../../../support/fixture';

const rule = 'discarded-bind';

test('only the standard and Boost binders, and only when dropped', () =>
  expectFindings(
    rule,
    `
    void work(int);
    struct Socket { void bind(int); void open() { bind(80); } };
    namespace own { int bind(void (*)(int), int); }
    auto f(Socket& socket, int fd, sockaddr* address) {
      std::bind(work, 1); // expect: ${rule}
      boost::bind(&Socket::bind, &socket, 1); // expect: ${rule}
      using namespace std;
      bind(work, 1); // expect: ${rule}
      bind(fd, address, 16);
      ::bind(fd, address, 16);
      own::bind(work, 1);
      socket.bind(1);
      std::bind(work, 1)();
      (void)std::bind(work, 1);
      auto kept = std::bind(work, 1);
      return std::bind(work, 1);
    }`,
  ));
