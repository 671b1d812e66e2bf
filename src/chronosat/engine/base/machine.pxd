cdef extern from "chronosat/engine/base/machine.h":
    unsigned count_bits "chronosat_count_bits" (unsigned long long bits) noexcept nogil
    unsigned lowest_bit "chronosat_lowest_bit" (unsigned long long bits) noexcept nogil
    void prefetch "chronosat_prefetch" (const void *address) noexcept nogil
    void prefer_huge_pages "chronosat_prefer_huge_pages" (void *block, size_t size) noexcept nogil
    void return_pages "chronosat_return_pages" (void *start, size_t size) noexcept nogil
    bint load_flag "chronosat_load_flag" (int *flag) noexcept nogil
    void store_flag "chronosat_store_flag" (int *flag, bint value) noexcept nogil

cdef extern from "Python.h":
    const bint PY_LITTLE_ENDIAN

    # Python's raw allocator needs no GIL, and tools such as tracemalloc can hook it.
    void *realloc "PyMem_RawRealloc" (void *block, size_t size) noexcept nogil
    void free "PyMem_RawFree" (void *block) noexcept nogil
