/* What stands in for Python, so that the library needs its headers and nothing more.
 *
 * The engine searches without the GIL, and takes it only for what IPASIR cannot ask for. Cut off
 * there, the C compiler drops all that leads to Python, and the linker checks that it has.
 */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define IPASIR_API __attribute__((visibility("default")))
#include "ipasir.h"

#define CHRONOSAT_HAS_PYTHON 0

/* One write, so that the lines of two threads do not mix. It allocates nothing. */
__attribute__((noreturn, cold, format(printf, 1, 2)))
static void chronosat_fatal(const char *format, ...) {
    char cause[200];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    fprintf(stderr, "chronosat: %s\n", cause);
    fflush(stderr);
    abort();
}

#define chronosat_no_python() (chronosat_fatal("a bug: the engine asked for Python in %s", __func__), 0)
#define PyGILState_Ensure() ((PyGILState_STATE) chronosat_no_python())
#define PyThread_acquire_lock(lock, wait) chronosat_no_python()
#define PyThread_release_lock(lock) ((void) chronosat_no_python())

#define PyMem_RawRealloc realloc
#define PyMem_RawFree free

/* So the Python objects of a state that starts as zeros are all None. */
#undef Py_None
#define Py_None ((PyObject *) NULL)

/* Nothing calls the module's initialisation. The engine's constants do not need it. */
#undef PyMODINIT_FUNC
#define PyMODINIT_FUNC __attribute__((unused)) static PyObject *
