class Connection {
 public:
  bool exhausted() const { return attempts_ >= limit; }
  int limit = 3;

 private:
  int attempts_ = 0;
};
