class Matrix {
  friend int trace(Matrix& matrix);
  int cells_[4] = {};
};

int trace(const Matrix& matrix) { return matrix.cells_[0] + matrix.cells_[3]; }
