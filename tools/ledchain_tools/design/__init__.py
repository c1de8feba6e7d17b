"""The report behind `ledchain design`: the figures, the datasheets' caveats and the text."""
