struct Node {
  Node* next;
};

class List {
 public:
  int length() const { return lengthFrom(head_); }
  int lengthFrom(const Node* node) const { return node ? 1 + lengthFrom(node->next) : 0; }

 private:
  Node* head_ = nullptr;
};
