#define OPEN_BY_INCLUDE public:
