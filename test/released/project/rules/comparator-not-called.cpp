struct Longer {
  bool operator()(int a, int b) const { return a > b; }
};

int longest(int a, int b) {
  if (Longer(a, b)) return a;
  return b;
}
