class Version {
 public:
  Version(int number) : number(number) {}
  bool operator==(const Version& other) const { return number == other.number; }
  bool operator!=(const Version& other) const { return number != other.number; }
  bool operator<(const Version& other) const { return number < other.number; }
  bool operator<=(const Version& other) const { return number <= other.number; }
  bool operator>(const Version& other) const { return number > other.number; }
  bool operator>=(const Version& other) const { return number >= other.number; }

 private:
  int number;
};
