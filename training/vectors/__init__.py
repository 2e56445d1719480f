"""Trains the net that turns a mark into a short vector."""
