class Session {
  friend class Reaper;
  void expire() { open_ = false; }
  bool open_ = true;
  int id_ = 0, user_ = 0, started_ = 0, requests_ = 0;
};

class Reaper {
 public:
  void reap(Session& session) { session.expire(); }
};
