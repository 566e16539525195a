void startTimer(void (*callback)(void*), void* data);

struct Clock {
  void tick();
  void start() { startTimer(reinterpret_cast<void (*)(void*)>(&Clock::tick), this); }
};
