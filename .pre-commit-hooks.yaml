- id: confidant
  name: confidant
  description: Review C++ class design
  entry: confidant check --force-exclude
  language: node
  files: '(?i)\.(cpp|cc|cxx|c\+\+|cp|cppm|ccm|cxxm|c\+\+m|ixx|mpp|cu|ino|h|hpp|hh|hxx|h\+\+|inl|ipp|tcc|tpp|txx|cuh)$'
  # Each run reads the whole project, so one run for all files is the fastest.
  require_serial: true
