"""From bytes to tokens: decoding, clean-up with an offset map, sentences and tokens."""
