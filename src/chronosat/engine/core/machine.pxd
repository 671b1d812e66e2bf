# What Cython cannot express. A hint is a no-op where the C compiler lacks it.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define chronosat_prefetch(address) __builtin_prefetch(address)
    #else
    #define chronosat_prefetch(address) ((void) 0)
    #endif
    """
    void prefetch "chronosat_prefetch" (const void *address) noexcept nogil
    const bint PY_LITTLE_ENDIAN
