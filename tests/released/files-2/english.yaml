# Paradigm tests for nouns.lexc, model-written.
Tests:
  Plain nouns:
    cat+N+Sg: cat
    cat+N+Pl: [cats, ~cates]
    day+N+Pl: days
    ice cream+N+Pl: ice creams
  Nouns that change:
    church+N+Pl: churches
    fox+N+Pl: foxes
    city+N+Pl: cities
    wolf+N+Sg: wolf
    wolf+N+Pl: wolves
