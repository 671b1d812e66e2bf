/* Two questions about one formula, through IPASIR. docs/ipasir.md says how to build it. */

#include <stdio.h>

#include "ipasir.h"

int main(void) {
    const int clauses[] = {1, 2, 0, -1, 2, 0, -2, 3, 0};
    void *solver = ipasir_init();
    for (size_t index = 0; index < sizeof clauses / sizeof *clauses; index++)
        ipasir_add(solver, clauses[index]);

    if (ipasir_solve(solver) == 10)
        printf("a model has %d and %d\n", ipasir_val(solver, 2), ipasir_val(solver, 3));

    ipasir_assume(solver, -3);
    if (ipasir_solve(solver) == 20 && ipasir_failed(solver, -3))
        printf("no model has -3\n");

    ipasir_release(solver);
    return 0;
}
