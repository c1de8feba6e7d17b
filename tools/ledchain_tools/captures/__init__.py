"""Logic-analyser captures: reading them, and playing them to the chip models."""
