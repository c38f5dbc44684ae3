"""What the guesser knows: how words of each ending inflect, and how to weigh rival guesses."""
