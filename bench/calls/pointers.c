#include "pointers.h"

int add(int a, int b) { return a + b; }
binary adder = add;
const table *get_table(void) { static const table one = {add}; return &one; }
int sum_of(binary f, int times) { int sum = 0; while (times--) sum += f(times, 1); return sum; }
