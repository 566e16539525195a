struct BorrowedIdler {};
class Borrowed {
  friend struct BorrowedIdler;
  virtual void turn();
};
