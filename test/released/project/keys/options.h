struct Picker;
class Pair {
  friend struct Picker;
  int first() const;
  int second() const;
};
struct Picker {
  int pick(const Pair& pair) { return pair.first(); }
  int rest() { return 0; }
  int idle() { return 1; }
};
