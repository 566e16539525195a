struct OldIdler {};
class Old {
  friend struct OldIdler;
  virtual void turn();
};
