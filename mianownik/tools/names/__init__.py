"""Learn names."""
