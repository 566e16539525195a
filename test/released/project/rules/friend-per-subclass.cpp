struct Command {
  virtual ~Command() = default;
};

class Document {
  friend struct Cut;
  friend struct Paste;
  friend struct Undo;
  void touch() { ++revision_; }
  int revision_ = 0;
};

struct Cut : Command { void run(Document& document) { document.touch(); } };
struct Paste : Command { void run(Document& document) { document.touch(); } };
struct Undo : Command { void run(Document& document) { document.touch(); } };
