cimport cython

cdef long long _NO_SYMBOL, _NO_TARGET, _IN_ARC_TABLE


@cython.final
cdef class Automaton:
    cdef int no_arc, symbol_count, state_count, _stride
    cdef Py_ssize_t _index_size
    cdef const unsigned short[::1] _index, _halves
    cdef const unsigned int[::1] _words
    cdef const float[::1] _weights, _even_finals, _odd_finals

    @cython.locals(target=cython.longlong)
    cdef bint _has_sound_arcs(self) noexcept
    cdef bint _has_a_sound_index(self, int arc_count) noexcept
    cdef bint _is_a_state(self, int place) noexcept
    @cython.locals(high=cython.longlong)
    cdef long long _pointer(self, int entry) noexcept nogil
    cdef bint is_indexed(self, int state) noexcept nogil
    cdef int first_arc(self, int state, int symbol) noexcept nogil
    cdef int input(self, int arc) noexcept nogil
    cdef int output(self, int arc) noexcept nogil
    @cython.locals(target=cython.longlong)
    cdef int target(self, int arc) noexcept nogil
    cdef float weight(self, int arc) noexcept nogil
    cdef bint is_final(self, int state) noexcept nogil
    cdef float final_weight(self, int state) noexcept nogil
