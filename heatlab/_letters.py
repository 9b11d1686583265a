"""Letters that look the same in the two alphabets, and so get typed for each other."""

CYRILLIC_TWINS, LATIN_TWINS = "АВЕКМНОРСТХаеорсху", "ABEKMHOPCTXaeopcxy"
AS_CYRILLIC = str.maketrans(LATIN_TWINS, CYRILLIC_TWINS)
AS_LATIN = str.maketrans(CYRILLIC_TWINS, LATIN_TWINS)
