class Parser {
  struct Result {
    int value;
  };

 public:
  Result parse() const { return {42}; }
};
