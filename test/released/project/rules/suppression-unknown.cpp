struct Log {};
class Account {
  friend struct Log;  // confidant-ignore freind-unused: for plug-ins
  int balance;
};
