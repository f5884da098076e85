cimport cython

from twol.core.arrays cimport Floats, Heap, Ints, Pairs
from twol.core.lattice cimport Lattice

cdef int FOUND, TOO_MANY_STEPS, TOO_MANY_RESULTS, ENDLESS, _STEPS_FOR_TIES
cdef double _LIGHTER, _LONGER_FIRST


@cython.final
cdef class Paths:
    cdef Lattice lattice
    cdef signed char[::1] _shown, _copies
    cdef int[::1] _ranks
    cdef Pairs tails, whole, _outputs
    cdef Ints edges, rests, _lengths
    cdef Floats _weights, _distances
    cdef Heap _queue

    cdef int find(self, int best, int most_results, int most_steps) except -1 nogil
    @cython.locals(is_wildcard=cython.bint)
    cdef bint copies(self, int edge) noexcept nogil
    cdef int _extend(self, int tail) except -1 nogil
    cdef int _offer(self, int node, int output, double weight, int edge, int rest) except -1 nogil
    cdef int rank(self, int edge) noexcept nogil
    cdef bint _wins_a_tie(self, int tail, double weight, int edge, int rest) noexcept nogil
    @cython.locals(has_changed=cython.bint)
    cdef int _measure_distances(self, int most_steps) except -1 nogil
