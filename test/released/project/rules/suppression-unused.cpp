struct Point {
  int x;  // confidant-ignore friend-unused: needed by the tests
};
