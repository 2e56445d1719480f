"""Trains the net that tells which way up a page lies."""
