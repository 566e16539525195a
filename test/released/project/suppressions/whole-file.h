// confidant-ignore-file friend-unused: plug-ins define it differently
struct WholeFileIdler {};
class WholeFile {
  friend struct WholeFileIdler;
  virtual void turn();
};
