class Engine {
 public:
  void start() { running_ = true; }

 private:
  bool running_ = false;
};

class Car : private Engine {
 public:
  void drive() { start(); }
};
