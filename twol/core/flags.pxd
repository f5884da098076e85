cimport cython

from twol.core.arrays cimport Pairs

cdef int _READS, _EPSILON, _SET, _SET_OPPOSITE, _REQUIRE, _DISALLOW, _CLEAR, _UNIFY


@cython.final
cdef class Flags:
    cdef signed char[::1] _operators
    cdef int[::1] _features, _values
    cdef int _depth
    cdef Pairs _trees

    cdef void _add(self, int symbol, int operator, int feature, int value) noexcept
    cdef int forget_settings(self) except -1 nogil
    cdef bint is_silent(self, int symbol) noexcept nogil
    @cython.locals(has_value=cython.bint, value=cython.int)
    cdef int after(self, int settings, int flag) except -2 nogil
    cdef int _with_value(self, int tree, int feature, int value, int depth) except? -1 nogil
