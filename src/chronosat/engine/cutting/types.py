"""What conflict analysis by cutting planes holds."""

import cython

if not cython.compiled:
    from ..base.types import Count, Keys, Level, Vector, Weight

CuttingVectors = cython.struct(
    weights=Keys,  # by literal, in the resolvent. Only one of a variable's two has any.
    listed=Vector,  # by variable
    variables=Vector,
    resolved=Vector,  # the variables that it was resolved on
)
Cutting = cython.struct(
    # resolvent.py
    v=CuttingVectors,
    degree=Weight,
    total=Weight,  # of the weights
    level=Level,  # literals of this level count as false only before `position`,
    position=cython.uint,  # and those of higher levels not at all
    false_below=Weight,  # the weight of the terms that are false below that level
    false_at_level=Weight,
    reason_terms=Count,  # of all that it was resolved with
    # schedule.py
    turns=Count,  # that it has begun
    first_conflict=Count,  # of the present turn
    new_terms=Count,  # that users have added since it began
    reductions=Count,
    active=cython.bint,
    due=Count,  # the ticks at which it is switched on, or reviewed
    start=Count,  # of the present turn
    analyses=Count,  # lately
    counting=Count,  # those of them that gave equal weights, and no clause
    terms=Count,  # of the learned constraints
)
CuttingPointer = cython.typedef(cython.pointer[Cutting])
