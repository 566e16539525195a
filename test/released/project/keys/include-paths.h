#include <open.h>
struct ByIncludeTeller;
class ByInclude {
  friend struct ByIncludeTeller;
  OPEN_BY_INCLUDE
  virtual void turn();
};
struct ByIncludeTeller {
  void work(ByInclude& it) { it.turn(); }
};
