"""The matchers find spans."""
