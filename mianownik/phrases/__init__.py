"""A span's head, agreement, base form, number and capitals."""
