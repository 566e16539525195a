struct QuietIdler {};
class Quiet {
  friend struct QuietIdler;
  virtual void turn();
};
