struct ByConfigTeller;
class ByConfig {
  friend struct ByConfigTeller;
  OPEN_BY_CONFIG
  virtual void turn();
};
struct ByConfigTeller {
  void work(ByConfig& it) { it.turn(); }
};
struct Granted {};
class Granting {
  GRANT(Granted);
  virtual void turn();
};
