/* IPASIR, the common interface of incremental SAT solvers (Balyo, Biere, Iser and Sinz, 2016).
 *
 * Any other copy of ipasir.h serves as well. docs/ipasir.md says what is particular to Chronosat.
 */

#ifndef CHRONOSAT_IPASIR_H
#define CHRONOSAT_IPASIR_H

#include <stdint.h>

#ifndef IPASIR_API
#define IPASIR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The solver's name and version. */
IPASIR_API const char *ipasir_signature(void);

/* A solver without clauses, which one thread at a time may use. */
IPASIR_API void *ipasir_init(void);
IPASIR_API void ipasir_release(void *solver);

/* The next literal of a clause, or 0 to end the clause. */
IPASIR_API void ipasir_add(void *solver, int32_t lit_or_zero);

/* A literal that must be true in the next call of ipasir_solve only. */
IPASIR_API void ipasir_assume(void *solver, int32_t lit);

/* 10 for satisfiable, 20 for unsatisfiable, or 0 if `terminate` has stopped it. */
IPASIR_API int ipasir_solve(void *solver);

/* After 10, and until the next literal is added or assumed: lit if it is true, or else -lit. */
IPASIR_API int32_t ipasir_val(void *solver, int32_t lit);

/* After 20, likewise: 1 if that answer rests on the assumption lit, or else 0. */
IPASIR_API int ipasir_failed(void *solver, int32_t lit);

/* The search calls `terminate` now and then, and stops when it returns anything but 0. */
IPASIR_API void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data));

/* The search passes learned clauses of up to max_length literals to `learn`. Each ends with 0. */
IPASIR_API void ipasir_set_learn(void *solver, void *data, int max_length,
                                 void (*learn)(void *data, int32_t *clause));

#ifdef __cplusplus
}
#endif

#endif
