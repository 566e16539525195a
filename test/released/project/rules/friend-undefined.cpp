class Table {
  friend class LegacyExporter;
  int rows_ = 0;
};
