# The IPASIR library: the whole engine, and the ten functions, which Python syntax cannot export.

cdef extern from "without_python.h":
    const char *CHRONOSAT_SIGNATURE

include "chronosat/engine/_native.pyx"
include "defaults.py"
include "calls.py"


cdef public const char *ipasir_signature() noexcept nogil:
    return CHRONOSAT_SIGNATURE

cdef public void *ipasir_init() noexcept nogil:
    return new_solver()

cdef public void ipasir_release(void *solver) noexcept nogil:
    if solver != NULL:
        release_solver(<IpasirSolver> idle(solver, "ipasir_release"))

cdef public void ipasir_add(void *solver, int lit_or_zero) noexcept nogil:
    hold_literal(<IpasirSolver> idle(solver, "ipasir_add"), lit_or_zero)

cdef public void ipasir_assume(void *solver, int lit) noexcept nogil:
    hold_assumption(<IpasirSolver> idle(solver, "ipasir_assume"), lit)

cdef public int ipasir_solve(void *solver) noexcept nogil:
    return solve_held(<IpasirSolver> idle(solver, "ipasir_solve"))

cdef public int ipasir_val(void *solver, int lit) noexcept nogil:
    return true_literal(<IpasirSolver> idle(solver, "ipasir_val"), lit)

cdef public int ipasir_failed(void *solver, int lit) noexcept nogil:
    return is_in_core(<IpasirSolver> idle(solver, "ipasir_failed"), lit)

cdef public void ipasir_set_terminate(
    void *solver, void *data, int (*terminate)(void *) noexcept nogil
) noexcept nogil:
    set_terminate(<IpasirSolver> idle(solver, "ipasir_set_terminate"), data, terminate)

cdef public void ipasir_set_learn(
    void *solver, void *data, int max_length, void (*learn)(void *, int *) noexcept nogil
) noexcept nogil:
    set_learn(<IpasirSolver> idle(solver, "ipasir_set_learn"), data, max_length, learn)
