"""The grammar's fixed lists of affixes, names and sounds."""

from vyakarana_fst.sounds import PRATYAHARAS

__all__ = [
    "DHATUKA", "IT", "KARAKA", "LA", "LINGA", "PADA", "PRATYAYA", "PURUSHA",
    "SAMJNA", "SOUNDS", "SUP", "TIN", "VACANA", "VIBHAKTI",
]  # fmt: skip


def _words(text: str) -> list[str]:
    return text.split()


DHATUKA = _words("sarvadhatuka ardhadhatuka")
KARAKA = _words("karta karma karana adhikarana sampradana apadana")
AVYAYA = "avyaya"  # in place of a gender: the word does not change
SAMASA = "samasa"  # in place of a case: another member of a compound follows
LINGA = _words("pum stri napumsaka")
PADA = _words("parasmaipada atmanepada")
PURUSHA = _words("prathama madhyama uttama")
VACANA = _words("ekavacana dvivacana bahuvacana")
VIBHAKTI = _words("prathama dvitiya trtiya caturthi pancami sasthi saptami")

LA = {f"l{vowel}~w" for vowel in "aiufeo"} | {f"l{vowel}~N" for vowel in "aiuf"}
TIN = _words("tip tas Ji sip Tas Ta mip vas mas ta AtAm Ja TAs ATAm Dvam iw vahi mahiN")  # 3.4.78
SUP = _words("su~ O jas am Ow Sas wA ByAm Bis Ne ByAm Byas Nasi~ ByAm Byas Nas os Am Ni os sup")  # 4.1.2
UPASARGA = _words("pra parA apa sam anu ava nis nir dus dur vi A ni aDi api ati su ud aBi prati pari upa")  # 1.4.58
SANADI = {"nic": "Ric", "san": "san", "yan": "yaN"}
PRATYAYA = LA | set(_words("Sap Syan Snu Sa Snam u SnA Ric Rin luk Slu lup"))

IT = {f"{letter}it" for letter in "kKGNcYwqRpmS"} | {f"{vowel}dit" for vowel in "aiuUfxo"}
IT |= set(_words("wvit qvit anudatta svarita anudattet svaritet"))
SAMJNA = {*DHATUKA, *KARAKA, *PADA, *PURUSHA, *VACANA, *VIBHAKTI}
SAMJNA |= set(_words("guna vrddhi dhatu anga pada pratyaya krt taddhita tin sup abhyasa abhyasta"))
SOUNDS = {*PRATYAHARAS.split(), *"aiufxS", *(f"{vowel}t" for vowel in "aAiIuUfFeEoO"), *(f"{c}u~" for c in "kcwtp")}
