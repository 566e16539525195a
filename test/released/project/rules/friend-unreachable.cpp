class Token {
  explicit Token(int id) : id_(id) {}
  int id_;

  friend Token makeToken(int id) { return Token(id); }
};
