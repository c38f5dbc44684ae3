"""Fit the weights of the score to tagged documents, and measure them."""
