#include <functional>

void notify(int code);

void finish() {
  std::bind(notify, 0);
}
