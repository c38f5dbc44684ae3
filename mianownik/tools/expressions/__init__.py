"""Learn and find multiword expressions."""
