struct ByFlagTeller;
class ByFlag {
  friend struct ByFlagTeller;
  OPEN_BY_FLAG
  virtual void turn();
};
struct ByFlagTeller {
  void work(ByFlag& it) { it.turn(); }
};
