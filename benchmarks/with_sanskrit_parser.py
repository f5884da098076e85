"""Splits the lines of standard input with sanskrit_parser, as CoNLL-U of words alone. It runs among the peers."""

import logging
import re
import sys

from sanskrit_parser import Parser

logging.disable(logging.CRITICAL)
parser = Parser(input_encoding="devanagari", output_encoding="devanagari")
for line in sys.stdin:
    text = " ".join(re.findall("[\u0900-\u0963]+", line))
    splits = parser.split(text, limit=1) if text else None
    words = [word.transcoded("devanagari") for word in splits[0].split] if splits else text.split()
    print("# text =", line.strip())
    for number, word in enumerate(words, 1):
        print(number, word, word, "X", *"______", sep="\t")
    print()
