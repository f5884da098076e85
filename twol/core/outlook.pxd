cimport cython

from twol.core.automaton cimport Automaton
from twol.core.flags cimport Flags

cdef int _SYMBOL_BITS, _DEEPEST
cdef long long END, ANYTHING, _KNOWN


@cython.locals(bit=cython.longlong)
cdef long long bit_of(int symbol) noexcept nogil


@cython.final
cdef class Outlook:
    cdef Automaton _automaton
    cdef Flags _flags
    cdef int _input_symbols
    cdef long long[::1] _sets, _sets_by_arc

    cdef long long symbols_after_arc(self, int arc) noexcept nogil
    @cython.locals(found=cython.longlong)
    cdef long long symbols_after(self, int state, int depth) noexcept nogil
