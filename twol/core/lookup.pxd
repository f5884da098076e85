cimport cython

from twol.core.arrays cimport Floats, Ints
from twol.core.paths cimport ENDLESS, FOUND, Paths

cdef int _STEPS_IN_A_BATCH


@cython.final
cdef class Search:
    cdef Paths _paths
    cdef float[::1] _sum
    cdef int _most_results, _most_steps
    cdef Ints _texts, _text_ends, _joints, _words, _word_ends, _verdicts, _counts, _written, _written_ends
    cdef Floats _weights

    @cython.locals(text=str, character=Py_UCS4)
    cdef int _store(self, texts, Ints characters, Ints ends) except -1
    @cython.locals(piece=cython.int, result=cython.int, found=list)
    cpdef list answers(self, words, int best, dict refusals)
    cdef str _written_text(self)
    cdef str _piece(self, str written, int number)
    cdef list _sorted(self, str written, int piece, int result, int count)
    cdef int _search(self, int best) except -1 nogil
    cdef int _look_up(self, int number, int best) except -1 nogil
    cdef bint _has_an_end(self, int tail) noexcept nogil
    cdef int _write(self, int tail) except -1 nogil
    cdef int _write_edge(self, int tail) except -1 nogil
    cdef int _write_ranks(self, int tail) except -1 nogil
    cdef int _arc(self, int tail) noexcept nogil
    cdef int _place(self, int tail) noexcept nogil
    cdef bint _is_at_a_joint(self) noexcept
