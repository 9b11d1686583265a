"""The roster, the files handed in, and whose each is."""
