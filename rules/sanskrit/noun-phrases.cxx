// Adjectives and pronouns with the noun that they agree with, on either side of it. Model-written.
// The words are in SLP1, without sandhi between them.

NounPhrase -> Modifier<gnc-agr[1]>+ Noun<gnc-agr[1], rt>
            | Noun<gnc-agr[1], rt> Adj<gnc-agr[1]>+ {weight = 0.9};

Modifier -> Adj | Word<gram="PRON">;
