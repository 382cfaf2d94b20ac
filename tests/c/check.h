// The checks of the C and C++ tests. Each program ends with `return summary("name");`.
#include <stdio.h>

static int passed, failed;

static inline void check_at(int holds, const char *condition, const char *file, int line) {
    if (!holds) printf("%s:%d: failed: %s\n", file, line, condition);
    *(holds ? &passed : &failed) += 1;
}

#define CHECK(condition) check_at(!!(condition), #condition, __FILE__, __LINE__)

static inline int summary(const char *name) {
    printf("%s: %d passed, %d failed\n", name, passed, failed);
    return failed > 0;
}
