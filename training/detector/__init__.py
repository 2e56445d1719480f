"""Trains the net that finds signatures, stamps and logos. See docs/detect.md."""
