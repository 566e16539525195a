class Lock {
  friend class Money;
  Lock() {}
};

class Money : virtual Lock {
 public:
  long cents = 0;
};
