/* What Cython cannot express. A hint is a no-op where the C compiler or the system lacks it. */

#ifndef CHRONOSAT_MACHINE_H
#define CHRONOSAT_MACHINE_H

#include <stddef.h>

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

/* A flag orders no other memory. What one thread leaves for another passes a lock or the GIL. */
#if defined(__GNUC__)

/* Without the empty statement, gcc drops the calls of a function that only prefetches. */
#define chronosat_prefetch(address) ({ __builtin_prefetch(address); __asm__ volatile(""); })
#define chronosat_load_flag(flag) __atomic_load_n(flag, __ATOMIC_RELAXED)
#define chronosat_store_flag(flag, value) __atomic_store_n(flag, value, __ATOMIC_RELAXED)
#define chronosat_lowest_bit(bits) ((unsigned) __builtin_ctzll(bits))

static inline unsigned chronosat_count_bits(unsigned long long bits) {
#if defined(__x86_64__)
    /* The first processors of this kind lack the instruction, so the compiler avoids it. */
    if (__builtin_cpu_supports("popcnt")) {
        __asm__("popcntq %0, %0" : "+r"(bits) : : "cc");
        return (unsigned) bits;
    }
#endif
    return (unsigned) __builtin_popcountll(bits);
}

#elif defined(_MSC_VER) && (defined(_M_X64) || defined(_M_ARM64))

#include <intrin.h>

#if defined(_M_ARM64)
#define chronosat_prefetch(address) __prefetch(address)
#define chronosat_count_bits(bits) ((unsigned) _CountOneBits64(bits))
#else
#define chronosat_prefetch(address) _mm_prefetch((const char *) (address), _MM_HINT_T0)
#define chronosat_count_bits(bits) ((unsigned) __popcnt64(bits))
#endif
#define chronosat_load_flag(flag) __iso_volatile_load32(flag)
#define chronosat_store_flag(flag, value) __iso_volatile_store32(flag, value)

static inline unsigned chronosat_lowest_bit(unsigned long long bits) {
    unsigned long index;
    _BitScanForward64(&index, bits);
    return index;
}

#else
#error "Chronosat needs GCC, Clang, or MSVC for a 64-bit processor"
#endif

/* From the start of the first page, or the mapping would split and could not grow in place. */
static inline void chronosat_prefer_huge_pages(void *block, size_t size) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
    size_t offset = (size_t) block % (size_t) sysconf(_SC_PAGESIZE);
    madvise((char *) block - offset, size + offset, MADV_HUGEPAGE);
#endif
}

/* The whole pages of the range take no memory until they are written. They may read as zero. */
static inline void chronosat_return_pages(void *start, size_t size) {
#if defined(__linux__) && defined(MADV_DONTNEED)
    size_t page = (size_t) sysconf(_SC_PAGESIZE), before = -(size_t) start % page;
    if (size >= before + page)
        madvise((char *) start + before, (size - before) / page * page, MADV_DONTNEED);
#endif
}

#endif
