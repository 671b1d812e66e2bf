"""`exp` and `log`, to about 14 digits, and with the same bits on every platform.

Each C library rounds its own in its own way, and one different bit can change a whole search.
These use only operations whose results IEEE 754 prescribes.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.libc.math import INFINITY, frexp
from cython.cimports.libc.string import memcpy

LOG_OF_2 = cython.declare(cython.const[cython.double], 0.6931471805599453)
LOG_OF_10 = cython.declare(cython.const[cython.double], 2.302585092994046)
# Their sum is the logarithm of 2, and the first times an exponent is exact.
LOG_OF_2_HEAD = cython.declare(cython.const[cython.double], 0.693145751953125)
LOG_OF_2_TAIL = cython.declare(cython.const[cython.double], 1.4286068203094173e-06)
ROOT_OF_HALF = cython.declare(cython.const[cython.double], 0.7071067811865476)
EXPONENT_BIAS = cython.declare(cython.const[cython.int], 1023)
# Within this distance from 0, `exp` is a normal number.
MOST_EXP_ARGUMENT = cython.declare(cython.const[cython.double], 708)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def exp(x: cython.double) -> cython.double:
    """A power of 2 times Taylor's series of the rest."""
    if not abs(x) < MOST_EXP_ARGUMENT:
        return 0 if x < 0 else INFINITY
    biased = cast(cython.int, x * (1 / LOG_OF_2) + (EXPONENT_BIAS + 0.5))
    doublings = biased - EXPONENT_BIAS
    rest = x - doublings * LOG_OF_2_HEAD - doublings * LOG_OF_2_TAIL
    # The even and the odd terms apart, so that the processor works on both at once.
    even = odd = 1.0
    for n in range(10, 0, -2):
        even = 1 + even * (rest * rest * (1.0 / (n * (n - 1))))
        odd = 1 + odd * (rest * rest * (1.0 / (n * (n + 1))))
    bits = cast(cython.ulonglong, biased) << 52
    power = 0.0
    memcpy(address(power), address(bits), sizeof(power))
    return (even + rest * odd) * power


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def log(x: cython.double) -> cython.double:
    """The exponent's share, and the series of 2 artanh z for a mantissa of (1 + z) / (1 - z)."""
    if not 0 < x < INFINITY:
        return INFINITY if x > 0 else -INFINITY
    doublings: cython.int = 0
    mantissa = frexp(x, address(doublings))
    if mantissa < ROOT_OF_HALF:
        mantissa, doublings = 2 * mantissa, doublings - 1
    z = (mantissa - 1) / (mantissa + 1)
    series = 0.0
    for n in range(17, 0, -2):
        series = 1.0 / n + series * (z * z)
    return doublings * LOG_OF_2 + 2 * z * series
