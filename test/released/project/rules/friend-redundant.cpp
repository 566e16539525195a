class List {
  class Cursor {
    int size(const List& list) const { return list.size_; }
  };
  friend class Cursor;
  int size_ = 0;
};
