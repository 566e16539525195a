struct IdlerA {};
struct IdlerB {};
struct IdlerC {};
struct IdlerD {};
struct IdlerE {};
struct IdlerF {};
struct IdlerG {};
struct IdlerH {};
struct IdlerI {};
struct IdlerJ {};
struct IdlerK {};
struct IdlerL {};
struct IdlerM {};
struct IdlerN {};
class Lines {
  friend struct IdlerA;  // confidant-ignore friend-unused
  friend struct IdlerB;  // confidant-ignore friend-unused: with a reason
  // confidant-ignore friend-unused: standing alone,
  // with a reason that runs on
  friend struct IdlerC;
  /* confidant-ignore friend-unused */ friend struct IdlerD;
  friend struct IdlerE;  /* confidant-ignore friend-unused */
  /// confidant-ignore friend-unused
  friend struct IdlerF;
  //! confidant-ignore: friend-unused
  friend struct IdlerG;
  /**
   * For plug-ins.
   * confidant-ignore friend-unused
   */
  friend struct IdlerH;
  friend struct IdlerI;  // confidant-ignore(friend-unused)
  friend struct IdlerJ;  // for plug-ins // confidant-ignore friend-unused
  friend struct IdlerK;  // NOLINT(friend-unused)
  friend struct IdlerL;  // NOLINT(readability-identifier-naming, friend-unused)
  // NOLINTNEXTLINE(friend-unused)
  friend struct IdlerM;
  friend struct IdlerN;  // confidant-ignore suppression-unused, friend-redundant, friend-unused: a list
  virtual void turn();
};
