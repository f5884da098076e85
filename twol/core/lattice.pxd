cimport cython

from twol.core.arrays cimport Ints, Pairs
from twol.core.automaton cimport Automaton
from twol.core.flags cimport Flags
from twol.core.outlook cimport ANYTHING, END, Outlook, bit_of


@cython.final
cdef class Lattice:
    cdef Automaton automaton
    cdef Flags flags
    cdef Ints states, places, last_edges, _settings
    cdef Ints sources, arcs, earlier_edges
    cdef Ints _wildcards, _symbols_by_spelling
    cdef Pairs _spellings, _layer
    cdef int last_layer, last_symbol, steps, _place, _next_symbol, _next_place
    cdef long long _wanted
    cdef Outlook _outlook

    cdef int read(self, Ints text, int start, int end, int most_steps, bint may_go_on) except -1 nogil
    cdef void _look_ahead(self, Ints text, int end, bint may_go_on) noexcept nogil
    cdef int _follow(self, int node, int symbol) except -1 nogil
    cdef int _follow_silent_arcs(self, int most_steps) except -1 nogil
    cdef bint _leads_on(self, int arc) noexcept nogil
    cdef int _edge(self, int source, int arc, int settings) except -1 nogil
    cdef int _node(self, int state, int settings) except -1 nogil
    cdef bint can_read(self, int symbol) noexcept nogil
