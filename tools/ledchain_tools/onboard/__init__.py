"""Code that the tools copy onto an emulated board."""
