typedef int (*binary)(int a, int b);
typedef struct { binary add; } table;

int add(int a, int b);
extern binary adder;
const table *get_table(void);
int sum_of(binary f, int times);
