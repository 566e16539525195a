class Counter {
 public:
  int next() { return ++count_; }

 private:
  void reset() { count_ = 0; }

  int count_ = 0;
};
