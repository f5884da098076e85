#GRAMMAR_ROOT S
// two nouns that agree
S -> Noun<gnc-agr[1]> Noun<gnc-agr[1], rt, gram="nom"> interp (Agent.Name);
