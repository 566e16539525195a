struct KeptIdler {};
class Kept {
  friend struct KeptIdler;
  virtual void turn();
};
