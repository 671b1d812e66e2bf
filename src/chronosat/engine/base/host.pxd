# The program that the engine runs in: Python, or a C program that has the IPASIR library.

cdef extern from *:
    """
    #ifndef CHRONOSAT_HAS_PYTHON
    #define CHRONOSAT_HAS_PYTHON 1
    #define chronosat_fatal(...) ((void) 0)
    #endif
    """
    const bint HAS_PYTHON "CHRONOSAT_HAS_PYTHON"
    # Where no Python can raise an exception, this prints one line and ends the process.
    void fatal "chronosat_fatal" (const char *format, ...) noexcept nogil

ctypedef int (*Terminate)(void *data) noexcept nogil
ctypedef void (*Learn)(void *data, int *clause) noexcept nogil

# The callbacks of a C program. Under Python they stay null.
ctypedef struct Client:
    Terminate terminate
    void *terminate_data
    Learn learn
    void *learn_data
    int longest_learned
