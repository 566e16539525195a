class Money {
 public:
  Money(int cents) : cents_(cents) {}
  Money operator+(const Money& rhs) const { return cents_ + rhs.cents_; }

 private:
  int cents_;
};
