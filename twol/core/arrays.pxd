cimport cython


@cython.final
cdef class Ints:
    cdef int size
    cdef int[::1] items

    cdef int push(self, int value) except -1 nogil
    cdef int _grow(self) except -1 nogil


@cython.final
cdef class Floats:
    cdef int size
    cdef double[::1] items

    cdef int push(self, double value) except -1 nogil
    cdef int _grow(self) except -1 nogil


@cython.final
cdef class Pairs:
    cdef int size
    cdef int[::1] _rows, _slots

    cdef int first(self, int number) noexcept nogil
    cdef int second(self, int number) noexcept nogil
    @cython.locals(mixed=cython.longlong, spread=cython.longlong, slot=cython.int)
    cdef int find(self, int first, int second) noexcept nogil
    cdef int number(self, int first, int second) except -1 nogil
    cdef int _grow(self) except -1 nogil


@cython.final
cdef class Heap:
    cdef Floats _keys
    cdef Ints _values

    cdef void clear(self) noexcept nogil
    cdef bint is_empty(self) noexcept nogil
    cdef int push(self, double key, int value) except -1 nogil
    cdef int pop(self) noexcept nogil
    cdef int _move(self, int source, int target) noexcept nogil
